# A benchmark's answers: a panel for each of `fields`, and a curve for each of the `values` of its
# `parameter`. The data has an index for each value, with the columns x and the fields.
curves = words(values)
blocks = sprintf('0:%d', curves - 1)
top = curves > 1 ? 0.8 : 0.2

set multiplot
if (curves > 1) { eval key_on_top(0.1) } else { unset key }
set xlabel italic('x')
eval measure(blocks, 1)
tic_parts = 4
eval linear_axis('x', low, high, 0.01)
tic_parts = 5.5
do for [f = 1:words(fields)] {
    eval measure(blocks, f + 1)
    eval linear_axis('y', low, high, 0.06)
    panel_left = 1.0 + y_tic_width
    eval panel(f, words(fields), 1, 1, top)
    set ylabel field_symbol(word(fields, f)) norotate offset 1, 0
    plot for [k = 1:curves] data index k - 1 using 1:f + 1 linetype k \
        title parameter.' = '.word(values, k) noenhanced
    unset key
}
