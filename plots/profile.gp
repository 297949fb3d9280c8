# A run: one panel for each of `fields`, one curve for each of `times`, under `heading`.
# `si` puts units on the axes, and `steady` leaves the times out. The data has an index for each time,
# with the columns x and the fields.
if (!exists('spans')) { spans = '' }  # the least range of each panel
if (!exists('si')) { si = 0 }
if (!exists('steady')) { steady = 0 }
panels = words(fields)
curves = words(times)
all = sprintf('0:%d', curves - 1)
top = heading eq '' ? 0.8 : 1.3

unit(name) = name eq 'x' ? 'm' : name eq 'rho' ? 'kg/m^3' : name eq 'T' ? 'K' : \
             name[1:1] eq 'p' ? 'Pa' : name[1:1] eq 'q' ? 'W/m^2' : 'm/s'
axis_label(name) = field_symbol(name).(si > 0 ? ' ('.unit(name).')' : '')

set multiplot
eval heading_on_top
eval key_on_top(top - 0.7)
if (steady > 0) { unset key }
set xlabel axis_label('x')
eval measure(all, 1)
eval linear_axis('x', low, high, 0.01)
panel_right = greatest(0.3, x_tic_width/2)
do for [f = 1:panels] {
    eval measure(all, f + 1)
    more = f <= words(spans) ? greatest(0, real(word(spans, f)) - (high - low))/2 : 0
    eval linear_axis('y', low - more, high + more, 0.06)
    panel_left = greatest(1.9, 1.1 + y_tic_width)
    eval panel((f - 1)%2 + 1, panels > 1 ? 2 : 1, (f + 1)/2, (panels + 1)/2, top)
    set ylabel axis_label(word(fields, f)) rotate by (si > 0 ? 90 : 0)
    plot for [k = 1:curves] data index k - 1 using 1:f + 1 linetype curves - k + 1 \
        title italic('t').' = '.word(times, k).(si > 0 ? ' s' : '')
    unset key
    unset label
}
