no-breakpoint = { $direction ->
        [back] No breakpoint was reached before this.
       *[forward] No breakpoint is reached after this.
    }
no-write = { $direction ->
        [back] Nothing wrote there before this step.
       *[forward] Nothing writes there after this step.
    }
no-difference = They act alike from here to the end.
difference = They differ in “{ $counter }” on the way to stop { $stop }: { $first } adds { $by_first }, and { $second } adds { $by_second }.
difference-ending = { $first } has ended, but { $second } goes on.
parting-status = The results part ways at stop { $stop }: { $first } ends there ({ $status }), and { $second } does not end that way.
parting-output = The results part ways at stop { $stop }, where line { $line } of the output differs.
no-question = There are no more questions in this run.
waiting = The program reads here, and has no input left. Type a line in the console.
    .lead = Waiting.
