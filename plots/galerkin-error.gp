# The error of Galerkin's end state. The columns are N and the errors at the drifts -1, 0, 1, 2.
set logscale xy
set xrange [11:105]
set yrange [1e-8:3e-3]
set xtics (12, 16, 24, 32, 48, 64, 96)
set format y '10^{%T}'
set xlabel 'modes '.italic('N')
set ylabel 'error of the end state'
set key bottom left
set label italic('N').'^{−3}' at 48, 1.1e-4
plot for [k = 1:4] data using 1:(column(k + 1)) with linespoints linetype k \
         title italic('s').' = '.word('−1 0 1 2', k), \
     [32:72] '+' using 1:(5*$1**-3) linestyle guide notitle
