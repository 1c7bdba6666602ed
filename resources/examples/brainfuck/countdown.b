Counts down from 5
A hash sign is a breakpoint on the command after it: the debugger
pauses there in every round while a plain run takes no notice

+++++                    cell 0 counts the rounds
>>++++++[<+++++++++>-]   cell 1 holds the digit
<->++++++++++<<          and cell 2 a line break

[
  # >.>.                 write the digit and the line break
  <-<-                   one less of each
]
