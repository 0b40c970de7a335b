# missforest.R INPUT OUTPUT [INPUT OUTPUT ...]
# The missForest loop (Stekhoven and Buehlmann, 2012) over ranger: 100 trees, up to 10 rounds, every core.
library(ranger)

typical <- function(column) {
  if (is.numeric(column)) mean(column, na.rm = TRUE) else names(which.max(table(column)))
}

# How far the numbers and the labels moved in a round; NA for a kind that the table lacks.
movement <- function(new, old) {
  numbers <- vapply(new, is.numeric, TRUE)
  c(
    if (any(numbers)) sum((new[numbers] - old[numbers])^2) / sum(new[numbers]^2) else NA,
    if (any(!numbers)) sum(new[!numbers] != old[!numbers]) else NA
  )
}

fill <- function(data) {
  holes <- is.na(data)
  columns <- Filter(function(j) any(holes[, j]), order(colSums(holes)))
  for (j in columns) data[holes[, j], j] <- typical(data[[j]])
  last <- c(Inf, Inf)
  for (round in 1:10) {
    before <- data
    for (j in columns) {
      known <- !holes[, j]
      forest <- ranger(x = data[known, -j], y = data[known, j], num.trees = 100, oob.error = FALSE, verbose = FALSE)
      data[!known, j] <- predict(forest, data[!known, -j])$predictions
    }
    moved <- movement(data, before)
    if (!any(moved < last, na.rm = TRUE)) return(before)
    last <- moved
  }
  data
}

set.seed(1)
paths <- matrix(commandArgs(trailingOnly = TRUE), nrow = 2)
for (i in seq_len(ncol(paths))) {
  data <- read.csv(paths[1, i], na.strings = "", stringsAsFactors = TRUE)
  write.csv(fill(data), paths[2, i], row.names = FALSE, quote = FALSE)
}
