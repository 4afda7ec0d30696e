## Limits

limit-source = The source is larger than the limit of { $mebibytes } MiB.
limit-nesting = This is nested deeper than the limit of { $limit } levels.
limit-memory = The program needs more memory than the limit of { $mebibytes } MiB.
limit-steps = The program was still running at the limit of { $steps } steps.

## Text from slides and input methods

lookalike = { $kind ->
        [invisible] There is an invisible character here ({ $number }). Delete it.
        [quote] The character { $found } ({ $number }) is a curly quote. Write { $meant } instead.
        [dash] The character { $found } ({ $number }) is a dash. Write { $meant } instead.
        [bracket] The character { $found } ({ $number }) is a full-width bracket. Write { $meant } instead.
       *[wide] The character { $found } ({ $number }) is full-width. Write { $meant } instead.
    }

## Choosing what to run

unknown-engine = There is no engine called { $name }. The engines are { $known }.
unknown-strategy = This engine has no strategy called { $name }. Its strategies are { $known }.
unknown-grain = This engine has no grain called { $name }. Its grains are { $known }.
unknown-example = This engine has no example called { $name }. If it came from a link, the link may have been cut off.
unknown-option = This engine has no option called { $name }. Its options are { $known }.
no-options = This engine has no options, so { $name } cannot be set.
bad-choice = The option { $name } cannot be { $value }. It is one of { $known }.
bad-number = The option { $name } cannot be { $value }. It is a whole number from { $least } to { $most }.
bad-entry = In the console, at column { $column }: { $cause }
step-past-end = There is no step { $step }: this run has { $steps }.

## Links

link-cut-off = This link is cut off or damaged at its { $part ->
        [v] format version
        [engine] engine name
        [src] source
        [in] input
        [deck] slides
       *[other] step number
    }. Ask for it again, and copy all of it.
link-version = This link is in format { $version }, and this cellstep reads formats up to { $known }. Open it in a newer cellstep.
deck-version = This deck is in format { $version }, and this cellstep reads formats up to { $known }. Open it in a newer cellstep.

## Places and endings

verbatim = { $text }
place = Line { $line }, column { $column }
status-finished = Finished
status-failed = Failed
status-fault = Fault
status-limit = Stopped at a limit

## The key to the stage. An engine may override these.

folded = { $count } more
folded-bare = +{ $count }
folded-at-least = { $fold }+
unknown-setting = There is no { $key } { $name }. The choices are { $known }.
no-program-level = This engine has only the memory view.
no-search-tree = Only Prolog has a search tree, in the views program and both.
no-addresses = This picture has no order by address.
legend-read = read
legend-write = written
legend-stack = on the stack

## Controls that the workbench, the slides and exported pages share

other-language = 日本語
dark-theme = Dark theme
share = Share
close = Close
loading = Loading…
program = Program
stage = Stage
narration = Narration
output = Output
no-output = Nothing yet.
go-to-start = Go to start
step-back = Step back
play = Play
pause = Pause
step-forward = Step forward
go-to-end = Go to end
step = Step
gallery = Gallery
slides = Slides
lessons = Lessons
manual = Manual
export = Export
question = Question
score = Score
answer-right = Right.
answer-wrong = Not quite. The answer is:
next-question = Next question
shortcuts = Keyboard shortcuts
