# fread on all cores, with tags as text. Prints seconds, then rows.
data.table::setDTthreads(0)
file <- commandArgs(trailingOnly = TRUE)[1]
read <- function() nrow(data.table::fread(file, colClasses = c(tag = "character"), showProgress = FALSE))
rows <- read()
cat(median(replicate(5, system.time(read())[["elapsed"]])), format(rows, scientific = FALSE))
