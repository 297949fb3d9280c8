# The L2 error against CPU time, and a line at the error `wanted`. Each of three series has an index
# of measured runs and one that extrapolates it, with the columns seconds and error.
array names[3] = ['accurate', 'paper', 'paper, lean grids']
panel_left = 1.7
eval panel(1, 1, 1, 1, 1.25)
set key at screen 0.55, screen 1 - 0.05/height center top vertical maxrows 2 width -4

eval measure_positive('0:5', '1')
eval decade_axis('x', low, high)
eval measure_positive('0:5', '2')
eval decade_axis('y', least(low, wanted), greatest(high, wanted))
set xlabel 'CPU time (s)'
set ylabel italic('L').'^2 error'
set arrow 1 from graph 0, first wanted to graph 1, first wanted nohead linestyle guide back
plot for [k = 1:3] data index 2*k - 1 using 1:2 linetype k linewidth 1 dashtype (2, 4) notitle, \
     for [k = 1:3] data index 2*k - 2 using 1:2 with linespoints linetype k title names[k]
