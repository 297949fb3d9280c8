# A run: one panel for each of `fields`, one curve for each of `times`, under `heading`.
# The data has an index for each time, with the columns x and the fields.
panels = words(fields)
curves = words(times)
all = sprintf('0:%d', curves - 1)
top = heading eq '' ? 0.8 : 1.3

set multiplot
eval heading_on_top
eval key_on_top(top - 0.7)
set xlabel italic('x')
eval measure(all, 1)
eval linear_axis('x', low, high, 0.01)
panel_right = greatest(0.3, x_tic_width/2)
do for [f = 1:panels] {
    eval measure(all, f + 1)
    eval linear_axis('y', low, high, 0.06)
    panel_left = greatest(1.9, 1.1 + y_tic_width)
    eval panel((f - 1)%2 + 1, panels > 1 ? 2 : 1, (f + 1)/2, (panels + 1)/2, top)
    set ylabel field_symbol(word(fields, f)) norotate
    plot for [k = 1:curves] data index k - 1 using 1:f + 1 linetype curves - k + 1 \
        title italic('t').' = '.word(times, k)
    unset key
    unset label
}
