# The expected values of ReferenceTests, worked out by base R alone from simulated files. It shares no code with the
# toolkit, and where it can it takes another route: POPAN fish by fish, growth by nls, intervals by R's own tests.
# Run it in this folder, with: Rscript references.R

results <- list()
keep <- function(quantity, value) {
  results[[length(results) + 1]] <<- data.frame(quantity, value = signif(unname(value), 10))
}

rows <- do.call(rbind, lapply(Sys.glob("../Releases/0.1.0/lake/simulated-netting-*.csv"), read.csv, colClasses = c(
  sex = "character", dead = "character"
)))
rows$year <- as.integer(substr(rows$date, 1, 4))
rows$length <- rows$fork_length_mm
rows$lost <- rows$dead == "Y"
years <- sort(unique(rows$year))
last <- length(years)

# Closed populations ---------------------------------------------------------------------------------------------------

occasion_counts <- function(tag, occasion, lost) {
  first <- tapply(occasion, tag, min)[tag]
  counts <- data.frame(
    caught = tapply(tag, occasion, length), marked = tapply(occasion > first, occasion, sum),
    released = tapply(!lost, occasion, sum)
  )
  counts$at_large <- c(0, head(cumsum(counts$released - counts$marked), -1))
  counts
}

season <- rows[rows$year == 2003, ]
days <- occasion_counts(season$tag, as.integer(as.Date(season$date)), season$lost)
exposure <- sum(days$caught * days$at_large)
poisson <- poisson.test(sum(days$marked))$conf.int
keep(paste("schnabel", c("estimate", "formula_lower", "upper")), exposure / (c(sum(days$marked), rev(poisson)) + 1))
keep("schnabel lower", length(unique(season$tag)))

# One row for each fish in each year, with its first measurements, and its age carried by its tag.
fish <- rows[!duplicated(rows[c("tag", "year")]), ]
fish$lost <- paste(fish$tag, fish$year) %in% paste(rows$tag, rows$year)[rows$lost]
aged <- rows[!is.na(rows$age), ]
fish$age <- fish$year - (aged$year - aged$age)[match(fish$tag, aged$tag)]

# The years, taken as the occasions of one season, have enough recaptures for the t intervals.
counts <- occasion_counts(fish$tag, fish$year, fish$lost)
rate <- glm(marked ~ 1, stats::poisson, counts[-1, ], offset = log(caught * at_large), epsilon = 1e-14)
reciprocal <- exp(coef(rate))
margin <- qt(0.975, last - 1) * reciprocal * sqrt(vcov(rate)[1])
keep(paste("schnabel by t", c("estimate", "lower", "upper")), 1 / (reciprocal + c(0, margin, -margin)))

# Ricker (1975) gives the line two degrees of freedom fewer than there are occasions, so the first is left out.
line <- lm(I(marked / caught) ~ 0 + at_large, counts[-1, ], weights = caught)
keep(paste("schumacher-eschmeyer", c("estimate", "lower", "upper")), 1 / c(coef(line), rev(confint(line))))

# Jolly-Seber (Pollock et al. 1990, section 4.1) and its goodness of fit -----------------------------------------------

seen <- unclass(table(fish$tag, fish$year)) > 0
lost <- rownames(seen) %in% fish$tag[fish$lost]
first <- apply(seen, 1, function(history) min(which(history)))
final <- apply(seen, 1, function(history) max(which(history)))
n <- counts$caught
m <- counts$marked
R <- counts$released
r <- sapply(1:last, function(i) sum(seen[, i] & final > i))
z <- sapply(1:last, function(i) sum(!seen[, i] & first < i & final > i))
M <- m + (R + 1) * z / (r + 1)
N <- (n + 1) * M / (m + 1)
phi <- c(M[-1], NA) / (M - m + R)
variance <- N * (N - n) * ((M - m + R) / M * (1 / r - 1 / R) + (N - M) / (N * m))
from_next <- c(((M - m) * (M - m + R) / M^2 * (1 / r - 1 / R))[-1], NA)
phi_variance <- phi^2 * (from_next + (M - m) / (M - m + R) * (1 / r - 1 / R))
inner <- 2:(last - 2)
keep(paste("jolly-seber estimate", years[inner]), N[inner])
keep(paste("jolly-seber se", years[inner]), sqrt(variance[inner]))
keep(paste("jolly-seber phi", years[inner]), phi[inner])
keep(paste("jolly-seber phi_se", years[inner]), sqrt(phi_variance[inner]))
keep(paste("jolly-seber recruits", years[inner]), (c(N[-1], NA) - phi * (N - n + R))[inner])

summed_over_years <- function(table_of) {
  sum(sapply(2:(last - 1), function(i) {
    cells <- table_of(i)
    if (length(cells) < 4) return(0)
    test <- suppressWarnings(chisq.test(cells, correct = FALSE))
    if (min(test$expected) < 2) 0 else test$statistic
  }))
}
keep("TEST 2", summed_over_years(function(i) {
  alive <- first <= i & final > i
  table(seen[alive, i], seen[alive, i + 1])
}))
keep("TEST 3.SR", summed_over_years(function(i) {
  released <- seen[, i] & !(lost & final == i)
  table(first[released] == i, final[released] > i)
}))

# POPAN (Schwarz and Arnason 1996), by the chance of each fish's own history -------------------------------------------

popan <- function(phi_t, p_t, pent_t) {
  sizes <- c(if (phi_t) last - 1 else 1, if (p_t) last - 2 else 1, if (pent_t) last - 1 else 1, 1)
  rates <- function(x) {
    part <- split(x, rep(1:4, sizes))
    entry <- c(1, exp(rep_len(part[[3]], last - 1)))
    p <- if (p_t) part[[2]][c(1, 1:(last - 2), last - 2)] else rep(part[[2]], last)
    list(phi = plogis(rep_len(part[[1]], last - 1)), p = plogis(p), entry = entry / sum(entry), unseen = exp(part[[4]]))
  }
  # Each history is followed through three states: not yet entered, alive, and gone.
  chances <- function(rate, histories, removed_at) {
    waiting <- rep(1, nrow(histories))
    alive <- gone <- 0
    for (i in 1:last) {
      survival <- if (i == 1) 0 else rate$phi[i - 1] * (removed_at != i - 1)
      gone <- (gone + alive * (1 - survival)) * !histories[, i]
      alive <- (alive * survival + waiting * rate$entry[i]) * ifelse(histories[, i], rate$p[i], 1 - rate$p[i])
      waiting <- waiting * !histories[, i]
    }
    alive + gone
  }
  deviance <- function(x) {
    rate <- rates(x)
    constant <- lfactorial(nrow(seen) + rate$unseen) - lfactorial(rate$unseen) - sum(lfactorial(n - m))
    of_unseen <- rate$unseen * log(chances(rate, matrix(FALSE, 1, last), 0))
    -2 * (constant + of_unseen + sum(log(chances(rate, seen, ifelse(lost, final, 0)))))
  }
  abundance <- function(x) {
    rate <- rates(x)
    fish <- (nrow(seen) + rate$unseen) * rate$entry
    for (i in 2:last) fish[i] <- fish[i] + (fish[i - 1] - n[i - 1] + R[i - 1]) * rate$phi[i - 1]
    fish
  }
  best <- nlminb(rep(c(0, 0, -1, 5), sizes), deviance, control = list(iter.max = 2000, eval.max = 4000))
  name <- do.call(sprintf, as.list(c("phi(%s)p(%s)pent(%s)", ifelse(c(phi_t, p_t, pent_t), "t", "."))))
  k <- sum(sizes)
  keep(paste(name, "neg2loglik"), best$objective)
  keep(paste(name, "super_population"), nrow(seen) + rates(best$par)$unseen)
  if (!p_t && pent_t) {
    moved <- function(j) (abundance(replace(best$par, j, best$par[j] + 1e-6)) - abundance(best$par)) / 1e-6
    slopes <- sapply(1:k, moved)
    keep(paste(name, "estimate", years), abundance(best$par))
    keep(paste(name, "se", years), sqrt(diag(slopes %*% solve(optimHess(best$par, deviance) / 2, t(slopes)))))
  }
  setNames(best$objective + 2 * k + 2 * k * (k + 1) / (sum(n) - k - 1), name)
}
models <- expand.grid(phi_t = c(FALSE, TRUE), p_t = c(FALSE, TRUE), pent_t = c(FALSE, TRUE))
aicc <- unlist(.mapply(popan, models, NULL))
keep(paste(names(aicc), "weight"), prop.table(exp((min(aicc) - aicc) / 2)))

# An age-length key with 50 mm bins, and its two-phase errors (Quinn and Deriso 1999, equation 8.14) -------------------

sample <- fish[fish$year == 2001, ]
bin <- sample$length %/% 50
key <- prop.table(table(bin, sample$age), 1)
share <- c(prop.table(table(bin)))
proportion <- colSums(share * key)
from_ageing <- colSums(share^2 * key * (1 - key) / pmax(c(table(bin[!is.na(sample$age)])) - 1, 1))
from_lengths <- colSums(share * sweep(key, 2, proportion)^2) / nrow(sample)
stopifnot(!anyNA(key), anyNA(sample$age), table(bin) > 1)
keep(paste("key proportion", colnames(key)), proportion)
keep(paste("key proportion_se", colnames(key)), sqrt(from_ageing + from_lengths))

# In a later year, an unaged fish takes the key of the new fish that it was first caught with, and is that much older.
first <- fish[!duplicated(fish$tag), ]
ages <- seq_len(max(fish$age, na.rm = TRUE))
shares_at_age <- function(tag) {
  then <- first[first$tag == tag, ]
  alike <- first[first$length %/% 50 == then$length %/% 50 & !is.na(first$age), ]
  if (any(alike$year == then$year)) alike <- alike[alike$year == then$year, ]
  prop.table(table(factor((if (is.na(then$age)) alike$age else then$age) + 2003 - then$year, ages)))
}
keep(paste("key with tags proportion", ages), rowMeans(sapply(fish$tag[fish$year == 2003], shares_at_age)))

# From here on, the fish that were aged --------------------------------------------------------------------------------

fish <- fish[!is.na(fish$age), ]
precise <- nls.control(tol = 1e-7)
keep_curve <- function(name, curve) {
  keep(paste(name, c("linf_mm", "k", "t0"))[seq_along(coef(curve))], coef(curve))
  keep(paste(name, c("linf_se_mm", "k_se", "t0_se"))[seq_along(coef(curve))], sqrt(diag(vcov(curve))))
}
keep_curve("t0 free", nls(length ~ L * (1 - exp(-k * (age - t0))), fish, list(L = 400, k = 0.4, t0 = 0), precise))

cohort <- fish[fish$year - fish$age == 2000, ]
curve <- nls(length ~ L * (1 - exp(-k * age)), cohort, list(L = 400, k = 0.4), precise)
line <- lm(log(weight_g) ~ log(length), cohort)
keep_curve("cohort 2000", curve)
keep(paste("cohort 2000", c("weight_intercept", "weight_slope")), coef(line))
keep(paste("cohort 2000", c("weight_intercept_se", "weight_slope_se")), sqrt(diag(vcov(line))))
predicted_g <- exp(predict(line, data.frame(length = predict(curve, data.frame(age = 2:3)))))

# Production from 2002 to 2003 (Hayes et al. 2007), with abundances of 1,000 (SE 100) and 800 (SE 50) ------------------

classes <- function(year, abundance, se, class = fish$age) {
  weights <- split(fish$weight_g[fish$year == year], class[fish$year == year])
  caught <- lengths(weights)
  p <- caught / sum(caught)
  within(data.frame(N = p * abundance, w = sapply(weights, mean)), {
    VN <- abundance^2 * p * (1 - p) / (sum(caught) - 1) + p^2 * se^2
    Vw <- sapply(weights, var) / caught
    VB <- w^2 * VN + N^2 * Vw
  })
}
start <- classes(2002, 1000, 100)[c("1", "2", "3"), ]
end <- classes(2003, 800, 50)[c("2", "3", "4"), ]
G <- log(end$w / start$w)
B <- (start$N * start$w + end$N * end$w) / 2
variance <- G^2 * (start$VB + end$VB) / 4 + B^2 * (start$Vw / start$w^2 + end$Vw / end$w^2)
keep(paste("standard production_kg", 1:3), G * B / 1000)
keep(paste("standard variance_kg2", 1:3), variance / 1e6)
keep(paste("increment-summation production_kg", 1:3), (start$N + end$N) / 2 * (end$w - start$w) / 1000)
keep(paste("removal-summation production_kg", 1:3), (start$N + end$N) / 2 * (end$w - start$w) / 1000)
keep(paste("allen-curve production_kg", 1:3), sapply(1:3, function(age) {
  biomass <- function(t) start$N[age]^(1 - t) * end$N[age]^t * start$w[age] * exp(G[age] * t)
  G[age] * integrate(biomass, 0, 1)$value / 1000
}))
keep("predicted production_kg 2", diff(log(predicted_g)) * mean(c(start$N[2], end$N[2]) * predicted_g) / 1000)

# Size-frequency (Garman and Waters 1983), on the two surveys' means, in four groups passed in five years.
group <- cut(fish$length, c(0, 180, 250, 300, Inf))
both <- (classes(2002, 1000, 100, group) + classes(2003, 800, 50, group)) / 2
lost_between <- with(both, c(N[1] - N[2], N[1] - N[3], N[2] - N[4], N[3] - N[4]))
keep("size-frequency production_kg", 4 / 2 * sum(both$w * lost_between) / 5 / 1000)

# Vital rates ----------------------------------------------------------------------------------------------------------

maturity <- glm(mature == "Y" ~ age, binomial, fish[fish$sex == "F", ], epsilon = 1e-14)
keep(paste("maturity", c("intercept", "slope")), coef(maturity))
keep("maturity slope_se", sqrt(vcov(maturity)[2, 2]))
keep(paste("fecundity", c("intercept", "slope")), coef(lm(log(eggs) ~ log(length), rows)))

recruited <- fish$age[fish$age >= 2] - 2
survival <- sum(recruited) / (length(recruited) + sum(recruited) - 1)
unbiased_square <- survival * (sum(recruited) - 1) / (length(recruited) + sum(recruited) - 2)
keep(c("chapman_robson_survival", "chapman_robson_se"), c(survival, sqrt(survival^2 - unbiased_square)))
catch_curve <- lm(log(Freq) ~ as.integer(recruited), as.data.frame(table(recruited)))
keep(c("z", "z_se"), abs(summary(catch_curve)$coefficients[2, 1:2]))

truth <- read.csv("../Releases/0.1.0/lake/truth/abundance.csv")
trend <- lm(log(abundance) ~ year, truth)
keep("lambda estimate", exp(coef(trend)[2]))

set.seed(1)
spawning <- data.frame(stock = round(runif(15, 100, 3000)))
spawning$recruits <- with(spawning, round(5 * stock / (1 + 0.002 * stock) * rlnorm(15, 0, 0.2)))
write.csv(spawning, "simulated-recruits.csv", row.names = FALSE, quote = FALSE)
ricker <- lm(log(recruits / stock) ~ stock, spawning)
terms <- c("alpha", "beta", "log_alpha_se")
keep(paste("ricker", terms), c(exp(coef(ricker)[1]), -coef(ricker)[2], sqrt(vcov(ricker)[1])))
holt <- nls(log(recruits / stock) ~ a - log(1 + b * stock), spawning, list(a = 1.5, b = 0.002), precise)
keep(paste("beverton-holt", terms), c(exp(coef(holt)[1]), coef(holt)[2], sqrt(vcov(holt)[1])))

# Drivers, on the invented covariates of the sample lake ---------------------------------------------------------------

lake <- read.csv("../../../data-samples/lake-covariates.csv", skip = 1)
tests <- expand.grid(lag = 0:1, predictor = c("total_p_ug_l", "degree_days"), stringsAsFactors = FALSE)
spearman <- .mapply(function(lag, predictor) {
  earlier <- lake[[predictor]][match(lake$year - lag, lake$year)]
  cor.test(lake$zooplankton_g_m2, earlier, method = "spearman", exact = FALSE)
}, tests, NULL)
p <- sapply(spearman, `[[`, "p.value")
keep(paste("spearman", tests$predictor, tests$lag, "rho"), sapply(spearman, `[[`, "estimate"))
keep(paste("spearman", tests$predictor, tests$lag, "p"), p)
detrended <- .mapply(function(lag, predictor) {
  earlier <- lake[[predictor]][match(lake$year - lag, lake$year)]
  pairs <- na.omit(data.frame(year = lake$year, y = lake$zooplankton_g_m2, x = earlier))
  cor(resid(lm(y ~ year, pairs)), resid(lm(x ~ year, pairs)), method = "spearman")
}, tests, NULL)
keep(paste("spearman", tests$predictor, tests$lag, "rho_detrended"), unlist(detrended))
keep(paste("spearman", tests$predictor, tests$lag, "p_adjusted"), p.adjust(p, "BH"))

line <- lm(zooplankton_g_m2 ~ degree_days, lake)
fit <- summary(line)
normality <- shapiro.test(residuals(line))
keep(
  paste("regression", c("intercept", "slope", "slope_se", "adjusted_r2", "f", "p", "shapiro_w", "shapiro_p")),
  c(coef(line), fit$coefficients[2, 2], fit$adj.r.squared, fit$fstatistic[1], fit$coefficients[2, 4],
    normality$statistic, normality$p.value)
)

periods <- aov(degree_days ~ period, transform(lake, period = cut(year, c(1989, 1996, 2006, 2013), c("a", "b", "c"))))
keep(paste("anova", c("f", "p")), unlist(summary(periods)[[1]][1, c("F value", "Pr(>F)")]))
tukey <- TukeyHSD(periods)$period
keep(c(outer(paste("tukey", rownames(tukey)), c("difference", "lower", "upper", "p_adjusted"), paste)), c(tukey))

write.csv(do.call(rbind, results), "references.csv", row.names = FALSE, quote = FALSE)
