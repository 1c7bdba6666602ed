The Sierpinski triangle: open the space and time picture after running it
A row is 64 pairs of cells: a marker and then a value that is 0 or 128
Since 128 and 128 make 0 each new row is the old one added to itself shifted

++++++++[>++++++++>>>>>++++++++<<<<<<-]    64 rows and 64 pairs
>[<+>-]>>>>>
[-[>>+<<-]+>>]<<[<<]>>                     lay the markers from cell 6 on
>>+++++++++++++++[<++++++++>-]+            the first value is 128
<<<<<<<<

[
  Write the row: a space for 0 and an at sign for 128
  >>>>>>[
    ->[<+>----]<
    ++++++++++++++++++++++++++++++++.
    --------------------------------
    [>++++<-]+>>
  ]
  ++++++++++.[-]

  From right to left add each value to the next
  <<[-<[>+>+<<-]>[<+>-]+<<]

  Idle for two million steps so that all rows are about equally tall
  <<<++++++++++++++++[>-[>-[-]<-]<-]
  <-
]
