using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using ProductionToolkit.Recovery;

namespace ProductionToolkit.Tests.Recovery;

public sealed class MatrixTests
{
    private static readonly Gen<LifeHistory> Histories = Gen.Select(
            Gen.Int[2, 12],
            Gen.Double[0.2, 0.9].Array[1, 6],
            Gen.Double[0.05, 1].Array[1, 5],
            Gen.Double[50, 5000].Array[1, 6],
            Gen.Bool
        )
        .Select(
            (maxAge, survival, maturity, eggs, post) =>
                new LifeHistory
                {
                    MaxAge = maxAge,
                    Census = post ? Census.PostBreeding : Census.PreBreeding,
                    Survival = new() { AtAge = survival },
                    Maturity = maturity,
                    Fecundity = new() { AtAge = eggs },
                    States = new() { Observed = 1.1 },
                }
        );

    [Fact]
    public void Any_matrix_has_its_states_lambda_as_its_eigenvalue_and_its_stable_shares_as_the_eigenvector() =>
        Seeded.Check(Histories, history =>
        {
            foreach (StateResult state in Assessment.Of(history, Execution.Default).States)
            {
                Matrix<double> matrix = Matrix<double>.Build.DenseOfRowArrays(state.Matrix.Rows);
                Vector<double> stable = Vector<double>.Build.DenseOfArray(state.Matrix.StableShares);
                Expect.Relative(matrix.Evd().EigenValues.Max(root => root.Magnitude), state.Solved.Lambda, 1e-8);
                Expect.Absolute(0, ((matrix * stable) - (state.Solved.Lambda * stable)).L2Norm(), 1e-9);
            }
        });

    [Fact]
    public void Any_states_elasticities_are_those_of_Caswells_eigenvector_formula() =>
        Seeded.Check(Histories, history =>
        {
            foreach (StateResult state in Assessment.Of(history, Execution.Default).States)
            {
                Matrix<double> expected = EigenvectorElasticities(PlainMatrix(history, state.Solved.Cycle.YoySurvival));
                double reproduction = expected.Row(0).Sum();
                double juveniles = 0;
                double adults = 0;
                for (int age = 1; age < history.MaxAge; age++)
                {
                    double mature = Listed(history.Maturity, age);
                    juveniles += (1 - mature) * expected[age, age - 1];
                    adults += mature * expected[age, age - 1];
                }

                Expect.Absolute(reproduction, state.Elasticities[0], 1e-10, "fecundity");
                Expect.Absolute(reproduction, state.Elasticities[1], 1e-10, "first-year survival");
                Expect.Absolute(juveniles, state.Elasticities[2], 1e-10, "juvenile survival");
                Expect.Absolute(adults, state.Elasticities[3], 1e-10, "adult survival");
            }
        });

    [Fact]
    public void Where_only_the_last_age_breeds_lambda_is_the_fourth_root_of_lifetime_reproduction()
    {
        StateResult given = Assessment
            .Of(
                Made.History(
                    """
                    max_age: 4
                    maturity: [0, 0, 0, 1]
                    fecundity: {at_age: [2000]}
                    survival: {at_age: [0.5], yoy: 0.02}
                    """
                ),
                Execution.Default
            )
            .States[^1];
        Expect.Relative(Math.Pow(0.02 * 0.125 * 1000, 0.25), given.Solved.Lambda, 1e-12);
        Assert.Equal(4, given.Solved.Cycle.GenerationTime);
        Assert.Equal([0.25, 0.25, 0.75, 0], given.Elasticities[..4].Select(value => Math.Round(value, 12)));
    }

    [Theory]
    [InlineData("lake-whitefish")]
    [InlineData("warmouth")]
    public void Analytic_elasticities_of_lambda_match_finite_differences_of_the_matrixs_eigenvalue(string name)
    {
        LifeHistory history = Made.Published(name);
        LifeCycle cycle = new PopulationModel(history).Solve(1.1);
        RateGroup[] groups = RateGroup.All(cycle);
        double Lambda(RateGroup group, double change) =>
            Matrix<double>
                .Build.DenseOfRowArrays(LeslieMatrix.Of(Changed(cycle, group, change), history.Census).Rows)
                .Evd()
                .EigenValues.Max(root => root.Magnitude);
        foreach (var (group, elasticity) in groups.Zip(RateGroup.Elasticities(groups, cycle.Rates(), 1.1)))
            Expect.Absolute(
                (Lambda(group, 1e-5) - Lambda(group, -1e-5)) / 2e-5 / 1.1,
                elasticity,
                1e-6,
                $"{group.Rate} {group.Morph} {group.Age}"
            );
    }

    [Theory]
    [InlineData("pygmy-whitefish")]
    [InlineData("pygmy-whitefish-ricker")]
    [InlineData("lake-whitefish")]
    public void Analytic_elasticities_of_abundance_match_finite_differences_of_the_projected_equilibrium(string name)
    {
        var model = new PopulationModel(Made.Published(name));
        double capacity = model.Stable.Eggs(model.Stable.StablePerAdult());
        double[] Equilibrium(RateGroup group, double change)
        {
            LifeCycle cycle = Changed(model.Stable, group, change);
            double[] n = model.Stable.StablePerAdult();
            for (int year = 0; year < 1500; year++)
            {
                double[] before = n;
                double recruits = cycle.Eggs(n) * cycle.YoySurvival * model.Compensation.At(cycle.Eggs(n) / capacity);
                n =
                [
                    .. cycle.Classes.Select(
                        (age, i) =>
                            age.Age == 1 ? recruits * age.Morph.Share : before[i - 1] * cycle.Classes[i - 1].Survival
                    ),
                ];
            }

            return
            [
                Math.Log(n.Zip(cycle.Classes, (fish, age) => fish * age.Maturity).Sum()),
                Math.Log(n.Zip(cycle.Classes, (fish, age) => fish * (1 - age.Maturity)).Sum()),
            ];
        }

        RateGroup[] groups = [.. RateGroup.All(model.Stable).Where(group => group.Age is null or 3)];
        foreach (
            var (group, analytic) in groups.Zip(EquilibriumElasticities.Of(model.Stable, model.Compensation, groups))
        )
        {
            double[] slopes =
            [
                .. Equilibrium(group, 1e-5).Zip(Equilibrium(group, -1e-5), (up, down) => (up - down) / 2e-5),
            ];
            Expect.Absolute(slopes[0], analytic.Adults, 1e-5, group.Rate);
            Expect.Absolute(slopes[1], analytic.Juveniles, 1e-5, group.Rate);
        }
    }

    [Theory]
    [InlineData(0, "lake-whitefish-small")]
    [InlineData(1, "lake-whitefish-large")]
    public void A_p_of_0_or_1_is_the_single_morph(double p, string morph)
    {
        LifeHistory mixed = Made.Published("lake-whitefish") with
        {
            P = p,
            Harm = null,
            Mvp = new() { Replicates = 2000 },
        };
        Assessment both = Assessment.Of(mixed, Execution.Default);
        Assessment alone = Assessment.Of(
            Made.Published(morph) with
            {
                Harm = null,
                Mvp = mixed.Mvp,
                DensityDependence = mixed.DensityDependence,
                RecoveryTime = null,
            },
            Execution.Default
        );
        Assert.Equal(alone.States.Select(state => state.Matrix.Rows), both.States.Select(state => state.Matrix.Rows));
        Assert.Equal(alone.Targets[0].Curve, both.Targets[0].Curve);
    }

    [Theory]
    [InlineData("survival: {at_age: [0.5, 1.2]}", "survival.at_age")]
    [InlineData("maturity: [0]", "maturity")]
    [InlineData("fecundity: {at_age: [0.5]}", "fecundity")]
    [InlineData("states: {growing: 90}", "states.growing")]
    [InlineData("maximum_lambda: 90", "maximum_lambda")]
    [InlineData("mvp: {risks: [0.0001], replicates: 1000}", "mvp.replicates")]
    [InlineData("density_dependence: {form: ricker, compensation: 5000}", "density_dependence.compensation")]
    [InlineData("survival: {adult_mortality: pauly}", "growth")]
    [InlineData("harm: {periodic: {}}", "density_dependence")]
    [InlineData("extirpation: {}", "current.adult_females")]
    public void A_life_history_that_cannot_work_names_the_key(string line, string key)
    {
        string[] sound = ["max_age: 5", "maturity: [0, 1]", "fecundity: {at_age: [500]}", "survival: {adult: 0.5}"];
        string yaml = string.Join('\n', sound.Where(other => other.Split(':')[0] != line.Split(':')[0]).Append(line));
        Assert.Contains(
            key,
            Assert.Throws<InputException>(() => Assessment.Of(Made.History(yaml), Execution.Default)).Message,
            StringComparison.Ordinal
        );
    }

    private static double Listed(IReadOnlyList<double> fromAge1, int age) =>
        age <= fromAge1.Count ? fromAge1[age - 1] : fromAge1[^1];

    /// <summary>The pre-breeding matrix, straight from the lists, with half the eggs female.</summary>
    private static Matrix<double> PlainMatrix(LifeHistory history, double yoySurvival)
    {
        int ages = history.MaxAge.Value;
        Matrix<double> matrix = Matrix<double>.Build.Dense(ages, ages);
        for (int age = 1; age <= ages; age++)
        {
            double femaleEggs = 0.5 * Listed(history.Fecundity.AtAge, age) * Listed(history.Maturity, age);
            matrix[0, age - 1] = femaleEggs * yoySurvival;
            if (age < ages)
                matrix[age, age - 1] = Listed(history.Survival.AtAge, age);
        }

        return matrix;
    }

    /// <summary>
    /// e(i, j) = a(i, j) v(i) w(j) / (lambda v·w), with v and w the left and right dominant eigenvectors.
    /// </summary>
    private static Matrix<double> EigenvectorElasticities(Matrix<double> matrix)
    {
        static (double Value, Vector<double> Vector) Dominant(Matrix<double> of)
        {
            var roots = of.Evd();
            int largest = Enumerable.Range(0, of.RowCount).MaxBy(i => roots.EigenValues[i].Real);
            return (roots.EigenValues[largest].Real, roots.EigenVectors.Column(largest));
        }

        var (lambda, w) = Dominant(matrix);
        var (_, v) = Dominant(matrix.Transpose());
        return matrix.PointwiseMultiply(v.OuterProduct(w)) / (lambda * v.DotProduct(w));
    }

    private static LifeCycle Changed(LifeCycle cycle, RateGroup group, double change)
    {
        if (group.Rate == RateGroup.MorphShare)
        {
            double p = cycle.Morphs[0].Share * (1 + change);
            return cycle with
            {
                Classes =
                [
                    .. cycle.Classes.Select(age =>
                        age with
                        {
                            Morph = age.Morph with { Share = age.Morph == cycle.Morphs[0] ? p : 1 - p },
                        }
                    ),
                ],
            };
        }

        return new(
            [
                .. cycle.Classes.Select(
                    (age, i) =>
                        age with
                        {
                            Survival = age.Survival * (1 + (change * group.Survival[i])),
                            Fertility = age.Fertility * (1 + (change * group.Fertility[i])),
                        }
                ),
            ],
            cycle.YoySurvival * (1 + (change * group.Yoy))
        );
    }
}
