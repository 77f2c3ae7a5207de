namespace ProductionToolkit.Statistics;

/// <summary>
/// A Cholesky factor that says when the matrix is singular. That is how an unidentifiable fit shows, and it is
/// routine inside a bootstrap, where Math.NET's would throw or give a finite pseudo-inverse.
/// </summary>
internal sealed class Cholesky
{
    private readonly double[][] lower;

    public Cholesky(double[][] matrix, double tolerance = 1e-10)
    {
        lower = new double[matrix.Length][];
        for (int i = 0; i < matrix.Length; i++)
        {
            double[] row = new double[i + 1];
            lower[i] = row;
            for (int j = 0; j <= i; j++)
            {
                double[] other = lower[j];
                double rest = matrix[i][j];
                for (int k = 0; k < j; k++)
                    rest -= row[k] * other[k];
                if (j < i)
                    row[j] = other[j] > 0 ? rest / other[j] : 0;
                else if (rest > tolerance * Math.Abs(matrix[i][i]))
                    row[j] = Math.Sqrt(rest);
                else
                    IsSingular = true;
            }
        }
    }

    public bool IsSingular { get; }

    public double LogDeterminant => 2 * lower.Sum(row => Math.Log(row[^1]));

    public static double[][] Square(int size) => Zeros(size, size);

    public static double[][] Zeros(int rows, int columns)
    {
        double[][] matrix = new double[rows][];
        for (int i = 0; i < rows; i++)
            matrix[i] = new double[columns];
        return matrix;
    }

    /// <summary>Adds weight x v v' to a square matrix.</summary>
    public static void AddProduct(double[][] sum, double[] vector, double weight)
    {
        for (int i = 0; i < vector.Length; i++)
        {
            for (int j = 0; j < vector.Length; j++)
                sum[i][j] += weight * vector[i] * vector[j];
        }
    }

    /// <summary>
    /// L⁻¹ v. With an information matrix and a gradient, its squared length is the delta-method variance.
    /// </summary>
    public double[] Whiten(ReadOnlySpan<double> vector)
    {
        double[] result = vector.ToArray();
        for (int i = 0; i < result.Length; i++)
        {
            double[] row = lower[i];
            double rest = result[i];
            for (int k = 0; k < i; k++)
                rest -= row[k] * result[k];
            result[i] = rest / row[i];
        }

        return result;
    }

    public double DeltaVariance(ReadOnlySpan<double> gradient)
    {
        double[] white = Whiten(gradient);
        return Dot(white, white);
    }

    public double[] Solve(ReadOnlySpan<double> vector)
    {
        double[] result = Whiten(vector);
        for (int i = result.Length - 1; i >= 0; i--)
        {
            result[i] /= lower[i][i];
            for (int k = 0; k < i; k++)
                result[k] -= lower[i][k] * result[i];
        }

        return result;
    }

    /// <summary>L z: independent normals take on the matrix as their covariance, singular or not.</summary>
    public double[] Correlate(double[] normals) => [.. lower.Select(row => Dot(row, normals))];

    public static double Dot(double[] first, double[] second)
    {
        double sum = 0;
        for (int i = 0; i < first.Length; i++)
            sum += first[i] * second[i];
        return sum;
    }
}
