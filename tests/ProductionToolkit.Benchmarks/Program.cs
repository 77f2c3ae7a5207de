using System.Runtime.InteropServices;
using ProductionToolkit.Benchmarks;

// Times the toolkit beside R on the same work, checks that the answers agree, and prints the ratios.
// Arguments choose among the parts.
using var bench = new Bench();
(string Name, Action<Bench> Run)[] parts =
[
    ("mvp", RecoveryWork.Mvp),
    ("popan", FittingWork.Popan),
    ("growth", FittingWork.Growth),
    ("reading", DataWork.Reading),
    ("bootstrap", FittingWork.Bootstrap),
    ("by-length", FittingWork.ByLength),
    ("scale", DataWork.Scale),
    ("threads", RecoveryWork.Threads),
    ("reports", RecoveryWork.Reports),
];
if (args.Except(parts.Select(part => part.Name)).Any())
    throw new ArgumentException($"The parts are {string.Join(", ", parts.Select(part => part.Name))}.");

Console.WriteLine(
    $"{RuntimeInformation.OSDescription}, {Environment.ProcessorCount} processors, "
        + $"{RuntimeInformation.FrameworkDescription}, {32 * System.Numerics.Vector<float>.Count}-bit vectors\n"
);
Console.WriteLine("| Work | fishprod | Baseline | Ratio | Aim | Answers |\n|---|---|---|---|---|---|");
foreach (var (_, run) in parts.Where(part => args.Length == 0 || args.Contains(part.Name)))
    run(bench);
return bench.AllAgree ? 0 : 1;
