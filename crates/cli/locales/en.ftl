cannot-read = Cannot read { $path }: { $reason }.
cannot-write = Cannot write { $path }: { $reason }.
not-text = This is not { $encoding } text. Name its encoding with --encoding, or save it as UTF-8.
encoding-guessed = { $path } was read as { $encoding }, which is a guess. --encoding chooses another.
progress-steps = { $steps } steps so far…
progress-share = { $percent }% done…
which-engine = Cannot tell which engine { $path } is for. Use --engine, or one of the extensions { $known }.
waiting-for-input = Type the program's input, and end it with Ctrl-D.
also-here = also here
export-shortened = { $line ->
        [0] The page holds only { $most } steps of this run. Choose others with --from, or a coarser --grain.
       *[other] The page holds only the first { $most } steps of the block on line { $line }.
    }
picture-of-deck = Each block of a deck says how it is drawn, with view, tree and order.
