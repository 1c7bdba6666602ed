Multiplies 6 by 7 and writes the answer in decimal

++++++>+++++++<          cells 0 and 1 hold the factors
[                        as many times as cell 0 says
  >[>+>+<<-]             add cell 1 to cells 2 and 3
  >>[<<+>>-]             and move cell 3 back into cell 1
  <<<-
]

Split the product in cell 2 into digits
Cell 3 counts down from ten and cell 6 counts the tens
>>>++++++++++<
[
  ->-                    one less to go
  >+<[>-]>               this ends on cell 4 only if cell 3 is empty
  [<++++++++++>->>+<]    then start another ten and also end on cell 5
  <<<
]

>>++++++++++<[>-<-]      cell 4 gets the ones
++++++[>++++++++>>++++++++<<<-]    add 48 to both digits
>>>.<<.
<++++++++++.             line break
