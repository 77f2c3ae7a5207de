using System.Runtime.ExceptionServices;

namespace ProductionToolkit;

/// <summary>How long work is run: its threads, its cancellation, and who hears of its progress.</summary>
internal sealed record Execution(int Threads, Action<string, double>? Progress, CancellationToken Cancellation)
{
    public static Execution Default { get; } = new(Environment.ProcessorCount, null, CancellationToken.None);

    /// <summary>For work inside a loop that already has the threads and reports the progress.</summary>
    public Execution Inner => this with { Threads = 1, Progress = null };

    public Execution About(string subject) =>
        this with
        {
            Progress = Progress is { } report ? (task, done) => report($"{subject}: {task}", done) : null,
        };

    /// <summary>Results come back in index order, so sums over them do not depend on the number of threads.</summary>
    public T[] Map<T>(string task, int count, Func<int, T> work)
    {
        var results = new T[count];
        int taken = -1,
            finished = 0,
            step = Math.Max(1, count / 100);
        try
        {
            Parallel.For(
                0,
                Math.Min(Threads, count),
                new ParallelOptions { MaxDegreeOfParallelism = Threads },
                (_, loop) =>
                {
                    for (int i; !loop.IsExceptional && (i = Interlocked.Increment(ref taken)) < count; )
                    {
                        Cancellation.ThrowIfCancellationRequested();
                        results[i] = work(i);
                        int done = Interlocked.Increment(ref finished);
                        if (done % step == 0 || done == count)
                            Progress?.Invoke(task, (double)done / count);
                    }
                }
            );
        }
        catch (AggregateException failure)
        {
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }

        return results;
    }
}
