A greeting
Everything but the eight commands is a comment

Ten rounds put 70 and 100 and 30 and 10 into cells 1 to 4
++++++++++[>+++++++>++++++++++>+++>+<<<<-]

Now nudge each cell to the letter that is wanted and write it
>++.                     H
>+.                      e
+++++++..                l l
+++.                     o
>++.                     space
<+++++.                  t
-------------------.     a
+++++++++++++++.         p
-----------.             e
>+.                      exclamation mark
>.                       line break
