Three times four
+++       three rounds
[         while there are rounds left
  >++++     add four to the total
  <         go back to the counter
  -         one round less
]
>         look at the total
