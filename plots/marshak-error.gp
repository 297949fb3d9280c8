# The error of Marshak's end state. The columns are the Mach number and the errors for d = 1 and 3.
set xrange [-1:2]
set yrange [0:50]
set xtics 0.5
set ytics 10
set xlabel 'Mach number '.italic('u').'/'.italic('c')
set ylabel 'error of the end state (%)'
set key top right
set for [mach = 0:1] arrow from mach, graph 0 to mach, graph 1 nohead linestyle guide back
plot for [k = 1:2] data using 1:(100*column(k + 1)) linetype k \
    title italic('d').' = '.word('1 3', k)
