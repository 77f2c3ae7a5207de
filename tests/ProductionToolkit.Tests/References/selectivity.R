# The expected values of SelectivityReferenceTests: the by-length likelihood of docs/selectivity.md, written fish by fish in
# base R and maximised by optim. It also simulates the lake that both are fitted to.
# Run it in this folder, with: Rscript selectivity.R

# A lake whose nets favour large fish, with deaths in the nets and a year that was not surveyed ------------------------

set.seed(14)
years <- c(2001:2003, 2005, 2006)
alive <- data.frame(tag = integer(), linf = numeric(), length = numeric())
rows <- NULL
for (year in 1990:2006) {
  alive <- alive[runif(nrow(alive)) < plogis(0.2 + alive$length / 400), ]
  alive$length <- alive$length + (alive$linf - alive$length) * (1 - exp(-0.3))
  linf <- rnorm(130, 420, 30)
  alive <- rbind(alive, data.frame(tag = year * 1000 + 1:130, linf, length = linf * rnorm(130, 0.42, 0.03)))
  if (!year %in% years) next
  hazard <- rlnorm(1, 0, 0.2) * plogis((alive$length - 230) / 50)
  dead <- rep(FALSE, nrow(alive))
  for (day in 1:4) {
    caught <- which(!dead & runif(nrow(alive)) < 1 - exp(-hazard * c(0.3, 0.2, 0.35, 0.15)[day]))
    dead[caught] <- runif(length(caught)) < 0.04
    rows <- rbind(rows, data.frame(
      date = sprintf("%d-10-%02d", year, day), tag = alive$tag[caught], length_mm = round(alive$length[caught]),
      dead = ifelse(dead[caught], "Y", "N")
    ))
  }
  alive <- alive[!dead, ]
}
write.csv(rows, "simulated-selective.csv", row.names = FALSE, quote = FALSE)

rows$date <- as.Date(rows$date)
rows$survey <- match(as.integer(format(rows$date, "%Y")), years)
rows$day <- as.integer(format(rows$date, "%d"))
rows$lost <- rows$dead == "Y"
last <- length(years)
fish <- rows[!duplicated(rows[c("tag", "survey")]), ]
fish$lost <- paste(fish$tag, fish$survey) %in% paste(rows$tag, rows$survey)[rows$lost]
time <- tapply(as.numeric(rows$date), rows$survey, quantile, 0.5, type = 1) / 365.25

# Length classes, and the forecast of length ---------------------------------------------------------------------------

ends <- quantile(fish$length_mm, c(0.005, 0.995), type = 1)
width <- c(1, 2, 5, 10)[which(diff(ends) < 60 * c(1, 2, 5, 10))[1]]
middle <- function(mm) width * floor(pmin(pmax(mm, ends[1]), ends[2]) / width) + width / 2
inside <- pmin(pmax(fish$length_mm, ends[1]), ends[2])
standard <- function(mm) (mm - mean(inside)) / sqrt(mean((inside - mean(inside))^2))
fish$mm <- middle(fish$length_mm)

following <- sapply(seq_len(nrow(fish)), function(i) which(fish$tag == fish$tag[i] & fish$survey > fish$survey[i])[1])
fish$next_survey <- fish$survey[following]
pairs <- na.omit(data.frame(
  from = fish$length_mm, to = fish$length_mm[following], dt = time[fish$next_survey] - time[fish$survey]
))
fabens <- coef(nls(to ~ from + (linf - from) * (1 - exp(-k * dt)), pairs, list(linf = 400, k = 0.3)))
released <- fish[!fish$lost & fish$survey < last, ]
forecast <- sapply(1:last, function(survey) {
  dt <- pmax(0, time[survey] - time[released$survey])
  middle(released$mm + pmax(0, fabens["linf"] - released$mm) * (1 - exp(-fabens["k"] * dt)))
})
knots <- seq(quantile(released$mm, 0.025, type = 1), quantile(released$mm, 0.975, type = 1), length.out = 4)

# Each marked fish on each later day of its season ---------------------------------------------------------------------

trials <- do.call(rbind, lapply(1:last, function(survey) {
  season <- rows[rows$survey == survey, ]
  days <- do.call(rbind, lapply(2:4, function(day) {
    before <- season[season$day < day, ]
    at_large <- unique(before$tag[!before$tag %in% before$tag[before$lost]])
    data.frame(
      survey, day, mm = middle(before$length_mm[match(at_large, before$tag)]),
      caught = at_large %in% season$tag[season$day == day]
    )
  }))
  catch <- tabulate(season$day)
  schnabel <- sum(catch[-1] * table(days$day)) / sum(days$caught)
  effort <- -log(1 - catch / schnabel)
  days$effort <- (effort / sum(effort))[days$day]
  days
}))

# The likelihood -------------------------------------------------------------------------------------------------------

shapes <- list(
  flat = function(x, b) rep(1, length(x)),
  logistic = function(x, b) plogis(b[2] + b[1] * x) / plogis(b[2]),
  dome = function(x, b) exp(b[1] * x + b[2] * x^2)
)

fit <- function(form, between) {
  sizes <- c(q = 1, year = last, shape = 2 * (form != "flat"), between * c(m = 1, size = 4, interval = last - 1))
  part_of <- factor(rep(names(sizes), sizes), names(sizes))
  centre <- ifelse(part_of == "m", log(0.5), 0)
  sd <- c(q = Inf, year = 0.7, shape = 3, m = 1.5, size = 0.7, interval = 0.3)[part_of]
  hazard <- function(p, survey, mm) exp(p$q + p$year[survey]) * shapes[[form]](standard(mm), p$shape)

  log_likelihood <- function(x) {
    p <- split(x, part_of)
    daily <- 1 - exp(-hazard(p, trials$survey, trials$mm) * trials$effort)
    within <- sum(dbinom(trials$caught, 1, daily, log = TRUE))
    if (!between) return(within)

    # Each release is followed forwards, as alive or dead, until it is caught or the series ends.
    living <- rep(1, nrow(released))
    gone <- 0
    for (survey in 2:last) {
      on <- released$survey < survey & (is.na(released$next_survey) | survey <= released$next_survey)
      by_size <- approx(knots, p$size, forecast[, survey - 1], rule = 2)$y
      phi <- exp(-exp(p$m + p$interval[survey - 1] + by_size) * (time[survey] - time[survey - 1]))
      chance <- 1 - exp(-hazard(p, survey, forecast[, survey]))
      gone <- gone + on * living * (1 - phi)
      living <- ifelse(on, living * phi * ifelse(released$next_survey %in% survey, chance, 1 - chance), living)
    }
    within + sum(log(living + gone * is.na(released$next_survey)))
  }

  cost <- function(x) sum(((x - centre) / sd)^2) / 2 - log_likelihood(x)
  best <- optim(centre, cost, method = "BFGS", control = list(reltol = 1e-14, maxit = 1000), hessian = TRUE)
  covariance <- solve(best$hessian)
  slopes <- function(f) sapply(seq_along(best$par), function(i) {
    step <- 1e-5 * (seq_along(best$par) == i)
    (f(best$par + step) - f(best$par - step)) / 2e-5
  })

  by_survey <- sapply(1:last, function(survey) {
    log_chance <- function(mm) function(x) log(1 - exp(-hazard(split(x, part_of), survey, mm)))
    classes <- seq(min(fish$mm), max(fish$mm), width)
    by_class <- slopes(log_chance(classes))
    excess <- 1 + min(rowSums((by_class %*% covariance) * by_class)) / 2
    caught <- fish$mm[fish$survey == survey]
    stands_for <- exp(-log_chance(caught)(best$par)) / excess
    gradient <- colSums(stands_for * slopes(log_chance(caught)))
    c(sum(stands_for), sqrt(gradient %*% covariance %*% gradient + sum(stands_for * (stands_for - 1))))
  })
  name <- paste(if (between) "tags" else "batch", form)
  data.frame(
    quantity = paste(name, c("neg2loglik", paste(c("estimate", "se"), rep(years, each = 2)))),
    value = signif(c(-2 * log_likelihood(best$par), by_survey), 8)
  )
}

fits <- Map(fit, rep(names(shapes), 2), rep(c(TRUE, FALSE), each = 3))
write.csv(do.call(rbind, fits), "selectivity.csv", row.names = FALSE, quote = FALSE)
