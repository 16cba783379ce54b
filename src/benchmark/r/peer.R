# Times one R function on data that are already in memory.
# Arguments: the call, a file of doubles row by row, and the names of its columns.
# The last line printed holds the seconds, then the numbers that the call returns.
suppressMessages(library(survival))
arguments <- commandArgs(trailingOnly = TRUE)
columns <- arguments[-(1:2)]
cells <- readBin(arguments[2], "double", file.size(arguments[2]) / 8, endian = "little")
d <- as.data.frame(matrix(cells, ncol = length(columns), byrow = TRUE, dimnames = list(NULL, columns)))
rm(cells)

# Each prepares what R should not be timed for, and returns the work.
calls <- list(
  survfit = function() function() length(survfit(Surv(days, event) ~ group, d, conf.type = "log-log")$time),
  survdiff = function() function() survdiff(Surv(days, event) ~ group, d)$chisq
)

work <- calls[[arguments[1]]]()
invisible(gc())
seconds <- system.time(answer <- work())[["elapsed"]]
cat("\n", sprintf("%.17g", c(seconds, answer)), "\n")
