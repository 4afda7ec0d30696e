cannot-read = Cannot read { $path }: { $reason }.
cannot-write = Cannot write { $path }: { $reason }.
not-text = This is not { $encoding } text. Save the file as UTF-8.
which-engine = Cannot tell which engine { $path } is for. Use --engine, or one of the extensions { $known }.
step-past-end = There is no step { $step }: this run has { $steps }.
waiting-for-input = Type the program's input, and end it with Ctrl-D.
also-here = also here
