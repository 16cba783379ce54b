# Times one R function on data that are already in memory.
# Arguments: the call, a file of doubles row by row, and the names of its columns.
# The last line printed holds the seconds, then the numbers that the call returns.
suppressMessages(library(survival))
arguments <- commandArgs(trailingOnly = TRUE)
columns <- arguments[-(1:2)]
cells <- readBin(arguments[2], "double", file.size(arguments[2]) / 8, endian = "little")
d <- as.data.frame(matrix(cells, ncol = length(columns), byrow = TRUE, dimnames = list(NULL, columns)))
rm(cells)

# All 100 values of lambda, where glmnet by itself would stop once the deviance has settled.
lasso <- function(threshold) {
  suppressMessages(library(glmnet))
  glmnet.control(fdev = 0, devmax = 1, mnlam = 100)
  x <- as.matrix(d[-(1:2)])
  y <- Surv(d$time, d$event)
  function() as.vector(as.matrix(coef(glmnet(x, y, family = "cox", thresh = threshold))))
}

# Each prepares what R should not be timed for, and returns the work.
calls <- list(
  survfit = function() function() length(survfit(Surv(days, event) ~ group, d, conf.type = "log-log")$time),
  survfit.states = function() function() {
    fit <- survfit(Surv(start, stop, factor(after, c(0, 2, 3))) ~ 1, d, id = id, istate = factor(before, 1:3))
    fit$pstate[findInterval(c(1, 5, 9) + 1e-9, fit$time), ]
  },
  survdiff = function() function() survdiff(Surv(days, event) ~ group, d)$chisq,
  # For each data set and family: the log-likelihood and the slope, or NaN where survreg gives up.
  survreg = function() function() {
    fit <- function(rows, family) {
      model <- survreg(Surv(time, event) ~ x + arm, rows, dist = family, maxiter = 200, rel.tolerance = 1e-13)
      c(model$loglik[2], coef(model)[["x"]])
    }
    quietly <- function(family, rows) tryCatch(fit(rows, family), condition = function(problem) c(NaN, NaN))
    families <- c("exponential", "weibull", "lognormal", "loglogistic")
    answer <- unlist(lapply(split(d, d$set), function(rows) lapply(families, quietly, rows)))
    ifelse(is.finite(answer), answer, NaN)
  },
  coxph = function() function() coef(coxph(Surv(time, event) ~ ., d)),
  # Iterated to the end, and without joining times that are close.
  coxph.strict = function() function() {
    fit <- coxph(Surv(time, event) ~ ., d, eps = 1e-12, toler.chol = 1e-14, timefix = FALSE)
    c(coef(fit), sqrt(diag(vcov(fit))))
  },
  coxph.fit = function() {
    x <- as.matrix(d[-(1:2)])
    y <- Surv(d$time, d$event)
    function() coxph.fit(x, y, NULL, NULL, NULL, coxph.control(), NULL, "efron", NULL, resid = FALSE)$coefficients
  },
  glmnet = function() lasso(1e-7),
  glmnet.strict = function() lasso(1e-14),
  # The rows with drug -1 are the people, whose day and value are their exit and event.
  tmerge = function() {
    people <- with(d[d$drug < 0, ], data.frame(id, days = day, dead = value, age = 60))
    records <- d[d$drug >= 0, ]
    drugs <- records[records$drug == 1, ]
    function() {
      rows <- tmerge(people, people, id = id, event = event(days, dead))
      rows <- tmerge(rows, drugs, id = id, treated = tdc(day))
      rows <- tmerge(rows, records, id = id, value = tdc(day, value))
      width <- rows$tstop - rows$tstart
      c(nrow(rows), sum(width), sum(rows$treated * width), sum(rows$value * width, na.rm = TRUE))
    }
  },
  pyears = function() function() {
    ages <- tcut(d$age, c(0:100, 200) * 365.25)
    years <- tcut(d$entry, as.numeric(as.Date(paste0(2010:2020, "-01-01"))))
    sum(pyears(Surv(days, dead) ~ sex + ages + years, d)$pyears)
  },
  rs.surv = function() {
    suppressMessages(library(relsurv))
    surviving <- function(sex) exp(-exp(outer(-10 + 0.09 * 0:110, 0.01 * 0:15, "-") - 0.4 * (sex - 1)))
    rates <- transrate(surviving(1), surviving(2), yearlim = c(2000, 2015), int.length = 1)
    d$year <- as.Date(d$diagnosis, origin = "1970-01-01")
    function() summary(rs.surv(Surv(days, dead) ~ 1, d, rates, method = "pohar-perme"), times = 1826)$surv
  }
)

work <- calls[[arguments[1]]]()
invisible(gc())
seconds <- system.time(answer <- work())[["elapsed"]]
cat("\n", sprintf("%.17g", c(seconds, answer)), "\n")
