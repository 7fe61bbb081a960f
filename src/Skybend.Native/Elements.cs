using System.Runtime.InteropServices;

namespace Skybend.Native;

/// <summary>
/// The elements of a call: runs a job on them, and gives the caller each one's status and the first failure.
/// </summary>
/// <param name="count">How many there are.</param>
/// <param name="threads">The most threads to use.</param>
/// <param name="status">The caller's statuses, or null.</param>
internal sealed unsafe class Elements(nuint count, int threads, int* status)
{
    private readonly long _count = Boundary.Count(count);

    /// <summary>Writes the named results of a job, side by side for each element.</summary>
    public string? Write(RowJob job, double* output, params string[] names)
    {
        ResultColumn[] columns = Array.ConvertAll(names, name => job.Columns.First(column => column.Name == name));
        return Run(job, output, (start, rows) =>
        {
            var results = new Span<double>(output + start * columns.Length, rows.Count * columns.Length);
            for (int i = 0; i < columns.Length; i++)
            {
                Span<double> values = columns.Length == 1 ? results : rows["one result"];
                columns[i].Write(rows, values);
                for (int row = 0; columns.Length > 1 && row < rows.Count; row++)
                {
                    results[row * columns.Length + i] = values[row];
                }
            }
        });
    }

    public string? Run(RowJob job, double* output, Action<long, ObservedRows> take)
    {
        Boundary.Output(output, count);
        return job.RunAll(_count, threads, (start, rows) =>
        {
            take(start, rows);
            if (status is not null)
            {
                MemoryMarshal.Cast<RayStatus, int>(rows.Rays.Status.AsSpan(0, rows.Count)).CopyTo(
                    new(status + start, rows.Count));
            }
        }).First;
    }
}
