extras = usize,
skip " ",
skip("\n", count_line),
