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
        int lastTaken = -1;
        int finished = 0;
        int reportEvery = Math.Max(1, count / 100);

        void WorkUntilNoneIsLeft(ParallelLoopState loop)
        {
            while (!loop.IsExceptional)
            {
                int index = Interlocked.Increment(ref lastTaken);
                if (index >= count)
                    return;
                Cancellation.ThrowIfCancellationRequested();
                results[index] = work(index);
                int done = Interlocked.Increment(ref finished);
                if (done % reportEvery == 0 || done == count)
                    Progress?.Invoke(task, (double)done / count);
            }
        }

        try
        {
            var options = new ParallelOptions { MaxDegreeOfParallelism = Threads };
            Parallel.For(0, Math.Min(Threads, count), options, (_, loop) => WorkUntilNoneIsLeft(loop));
        }
        catch (AggregateException failure)
        {
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }

        return results;
    }
}
