# The MVP at a 5% risk in base R, vectorised across runs. Prints seconds, then adult females.
# The stretched beta comes from a table, since qbeta for each draw would be unfairly slow.
args <- commandArgs(trailingOnly = TRUE)
ages <- read.csv(args[1])
p <- setNames(as.list(as.numeric(args[-1])), c("runs", "yoy", "c", "cv", "rho", "morph_rho", "yoy_cv", "recruit_sd", "eggs_sd", "catastrophe"))
set.seed(1)

started <- proc.time()[["elapsed"]]
from <- which(ages$survival > 0)
first <- which(ages$age == 1)
correlation <- ifelse(outer(ages$morph[from], ages$morph[from], "=="), p$rho^abs(outer(ages$age[from], ages$age[from], "-")), p$morph_rho)
table <- 6 * qbeta(pnorm((seq_len(16000) - 8000.5) / 1000), 4, 4) - 3
factor <- 1000 * chol(correlation)
yoy_sd <- -log(p$yoy) * p$yoy_cv
yoy <- p$yoy / exp(p$recruit_sd^2 / 2) / integrate(function(x) dbeta((x + 3) / 6, 4, 4) / 6 * exp(yoy_sd * x), -3, 3)$value
capacity <- sum(ages$start * ages$fertility)

# Blocks of runs that fit the processor's cache are faster than one large matrix.
block <- function(runs) {
  log_survival <- matrix(log(ages$survival[from]), runs, length(from), byrow = TRUE)
  n <- matrix(ages$start, runs, nrow(ages), byrow = TRUE)
  lowest <- rep(1, runs)
  for (year in 1:100) {
    x <- table[matrix(rnorm(runs * length(from)), runs) %*% factor + 8001]
    eggs <- drop(n %*% ages$fertility)
    if (p$eggs_sd > 0) eggs <- eggs * exp(rnorm(runs, 0, p$eggs_sd))
    noise <- if (p$recruit_sd > 0) rnorm(runs, 0, p$recruit_sd) else 0
    if (yoy_sd > 0) noise <- noise + yoy_sd * table[rnorm(runs, 8001, 1000)]
    n[, from + 1] <- n[, from] * exp(log_survival * (1 + p$cv * x))
    n[, first] <- outer(eggs * yoy * exp(noise) * p$c / (1 + (p$c - 1) * eggs / capacity), ages$share[first])
    hit <- which(runif(runs) < p$catastrophe)
    n[hit, ] <- n[hit, ] * (0.5 - 0.5 * rbeta(length(hit), 0.762, 1.5))
    lowest <- pmin(lowest, drop(n %*% ages$maturity))
  }
  lowest
}
mvp <- 25 / quantile(unlist(lapply(rep(2000, p$runs / 2000), block)), 0.05, names = FALSE)
cat(proc.time()[["elapsed"]] - started, mvp)
