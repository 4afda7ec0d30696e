at-line = Line { $line }
counters = Counters
status-refused = Refused

block-unclosed = This block has no closing fence. End it with a line of three backquotes.
block-not-a-field = This is not a “key: value” line. Leave a blank line between the settings and the program.
block-unknown-key = A block has no setting called { $name }. Its settings are { $known }.
block-no-engine = This block does not say which engine to run. Start it with a line such as “engine: tree-copy”.
block-no-program = This block has no program. Name an example, or write the program after a blank line.
block-unknown-panel = There is no panel called { $name }. Write all, none, or some of { $known }.
block-unknown-mode = There is no mode called { $name }. The modes are { $known }.
block-unknown-counter = This engine has no counter called { $name }. Its counters are { $known }.
block-bad-set = Write an option as “set: name=value”.
block-bad-ids = Write the ids of things on the stage, such as “c3 c4”.
block-bad-limit = The step limit must be a whole number.
block-bad-vary = Write a word of the program and up to { $most } values, such as “vary: SIZE = 10, 100”.
block-vary-needs-table = “vary” needs “mode: table”.
block-vary-absent = The program does not contain { $name }, so it cannot be varied.
block-no-study = This engine has no study.
block-too-many-strategies = A stage shows one strategy or compares two, and predict mode takes one. For more, use “mode: table”.

cue-unknown = { $name } is not a position. Write a step, start, end, or an event such as “first output + 2”. The events are { $known }.
cue-never = This run never gets to “{ $name }”.
cue-backwards = The range ends at step { $to }, before it starts at step { $from }.
