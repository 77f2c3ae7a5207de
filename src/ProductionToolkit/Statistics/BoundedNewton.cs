namespace ProductionToolkit.Statistics;

internal interface ISmoothFunction
{
    double Value(double[] x);

    void Gradient(double[] x, double[] gradient);
}

/// <summary>Where a search stopped. <c>Information</c> is the Hessian over the parameters that are off their bounds.</summary>
internal sealed record Minimum(double[] X, double Value, bool Converged, int[] Free, Cholesky Information);

/// <summary>
/// Damped Newton steps inside box bounds. Parameters land exactly on a bound, so a boundary estimate can be
/// recognised, and the Hessian that gives the errors comes with the fit.
/// </summary>
internal static class BoundedNewton
{
    public static Minimum Minimise(ISmoothFunction function, double[] start, double[] lower, double[] upper)
    {
        double[] x = [.. start],
            gradient = new double[x.Length];
        double value = function.Value(x),
            damping = 1e-2;
        for (int iteration = 0; ; iteration++)
        {
            function.Gradient(x, gradient);
            int[] free =
            [
                .. Enumerable
                    .Range(0, x.Length)
                    .Where(i => !(x[i] <= lower[i] && gradient[i] >= 0) && !(x[i] >= upper[i] && gradient[i] <= 0)),
            ];
            double[] slope = Array.ConvertAll(free, i => gradient[i]);
            double[][] hessian = Hessian(function, x, free, lower, upper);

            // The gain that a barely damped step promises: nil at a minimum, and along a flat ridge too.
            var nearlyExact = new Cholesky(Damp(hessian, 1e-6));
            bool converged = !nearlyExact.IsSingular && nearlyExact.DeltaVariance(slope) < 1e-9;
            if (converged || iteration == 300 || damping > 1e12)
                return new Minimum(x, value, converged, free, new Cholesky(hessian, 1e-7));

            for (damping = Math.Max(damping / 10, 1e-9); damping <= 1e12; damping *= 10)
            {
                var factor = new Cholesky(Damp(hessian, damping));
                if (factor.IsSingular)
                    continue;
                double[] step = factor.Solve(slope),
                    trial = [.. x];
                for (int j = 0; j < free.Length; j++)
                    trial[free[j]] = Math.Clamp(x[free[j]] - step[j], lower[free[j]], upper[free[j]]);
                double trialValue = function.Value(trial);
                if (trialValue <= value + (1e-13 * Math.Abs(value)))
                {
                    (x, value) = (trial, trialValue);
                    break;
                }
            }
        }
    }

    private static double[][] Hessian(ISmoothFunction function, double[] x, int[] free, double[] lower, double[] upper)
    {
        double[][] hessian = Cholesky.Square(free.Length);
        double[] point = [.. x],
            above = new double[x.Length],
            below = new double[x.Length];
        for (int j = 0; j < free.Length; j++)
        {
            int i = free[j];
            double step = 1e-6 * Math.Max(Math.Abs(x[i]), 1e-3);
            double high = point[i] = Math.Min(x[i] + step, upper[i]);
            function.Gradient(point, above);
            double low = point[i] = Math.Max(x[i] - step, lower[i]);
            function.Gradient(point, below);
            point[i] = x[i];
            for (int k = 0; k <= j; k++)
                hessian[j][k] = (above[free[k]] - below[free[k]]) / (high - low);
        }

        return hessian;
    }

    private static double[][] Damp(double[][] hessian, double damping)
    {
        double[][] damped = Array.ConvertAll(hessian, row => (double[])row.Clone());
        for (int i = 0; i < damped.Length; i++)
            damped[i][i] += damping * Math.Max(Math.Abs(damped[i][i]), 1e-6);
        return damped;
    }
}
