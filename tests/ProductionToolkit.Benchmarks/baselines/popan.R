# The eight POPAN models by optim, from the same yearly counts. Prints seconds, then each model's -2 ln L and the error of its seventh year.
d <- read.csv(commandArgs(trailingOnly = TRUE)[1])
k <- nrow(d)
u <- d$n - d$m

fit <- function(phi_t, p_t, pent_t) {
  sizes <- c(if (phi_t) k - 1 else 1, if (p_t) k - 2 else 1, if (pent_t) k - 1 else 1, 1)
  at <- split(seq_len(sum(sizes)), rep(1:4, sizes))
  at_phi <- rep_len(at[[1]], k - 1)
  at_p <- if (p_t) at[[2]][c(1, seq_len(k - 2), k - 2)] else rep(at[[2]], k)
  at_entry <- rep_len(at[[3]], k - 1)
  shares <- function(x) { b <- c(1, exp(x[at_entry])); b / sum(b) }
  minus_log_l <- function(x) {
    phi <- plogis(x[at_phi]); p <- plogis(x[at_p]); psi <- b <- shares(x); unseen <- exp(x[at[[4]]])
    chi <- rep(1, k)
    for (i in 2:k) psi[i] <- psi[i - 1] * (1 - p[i - 1]) * phi[i - 1] + b[i]
    for (i in (k - 1):1) chi[i] <- 1 - phi[i] + phi[i] * (1 - p[i + 1]) * chi[i + 1]
    -(lgamma(sum(u) + unseen + 1) - lgamma(unseen + 1) - sum(lgamma(u + 1)) + unseen * log(1 - sum(psi * p)) +
      sum(u * log(psi) + d$n * log(p) + d$z * log(1 - p) + (d$R - d$r) * log(chi)) + sum((d$r + d$z)[-k] * log(phi)))
  }
  abundance <- function(x) {
    n <- (sum(u) + exp(x[at[[4]]])) * shares(x); phi <- plogis(x[at_phi])
    for (i in 2:k) n[i] <- n[i] + (n[i - 1] - d$n[i - 1] + d$R[i - 1]) * phi[i - 1]
    n
  }
  best <- optim(rep(c(-1, 0.5, 0, log(sum(u) / 3)), sizes), minus_log_l, method = "BFGS", hessian = TRUE, control = list(maxit = 1000, reltol = 1e-10))
  slopes <- sapply(seq_along(best$par), function(j) (abundance(replace(best$par, j, best$par[j] + 1e-6)) - abundance(best$par)) / 1e-6)
  c(2 * best$value, sqrt(diag(slopes %*% solve(best$hessian + diag(1e-6, sum(sizes)), t(slopes))))[7])
}

all_eight <- function() suppressWarnings(sapply(0:7, function(bits) fit(bits %/% 4 == 1, bits %/% 2 %% 2 == 1, bits %% 2 == 1)))
answers <- all_eight()
cat(median(replicate(3, system.time(all_eight())[["elapsed"]])), format(answers, digits = 12))
