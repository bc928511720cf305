"""What a program reads and prints, described as a problem statement does (docs/layouts.md).

    layout       the description of an input, such as `n k; w...; u v`
    fields       the numbers of one case, whatever their layout
    writing      from fields to text, and `reading` back
    answer       the description of an output, such as `count center...`
    outputs      write a right output, and read what a program printed
    guessing     the layouts that a sample could have
    spans        the ranges, such as 1..30, by which a statement bounds a number

Nothing here is part of the public interface.
"""
