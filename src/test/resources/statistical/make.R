# Writes the files beside it: Rscript make.R
library(haven)
d <- data.frame(
  dose = c(1.234, NA, -2e-5),
  born = as.Date(c("1950-02-01", "2021-03-24", NA)),
  seen = as.POSIXct(c("2021-03-24 00:57:00", NA, "1959-12-31 23:59:59"), tz = "UTC"),
  place = c("Zürich", "", "007"))
write_sas(d, "people.sas7bdat")
d$dose[2] <- tagged_na("a")
d$arm <- labelled(c(1L, 2L, NA), c(placebo = 1L, drug = 2L))
d$story <- c(strrep("long ", 500), "", "short")
write_dta(d, "people-118.dta", version = 14)
write_dta(d, "people-119.dta", version = 15)
d$place[1] <- "Zurich"
write_dta(d, "people-117.dta", version = 13)
