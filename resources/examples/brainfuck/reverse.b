Reads all of its input and then writes it backwards
Cell 0 stays empty to mark where the text begins

>,[>,]         read bytes into cells 1 and up until the input ends
<[.<]          walk back and write each one
++++++++++.    finish with a line break
