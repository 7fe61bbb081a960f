using System.Runtime.InteropServices;

namespace Skybend.Native;

/// <summary>
/// The work of skybend_correct and its like: runs one of the tool's own jobs on a caller's table, into memory that the
/// caller gives back.
/// </summary>
internal sealed unsafe class CorrectCall
{
    private readonly Allocations _memory = new();

    /// <summary>The index of each row's words in skybend_corrections.causes.</summary>
    private readonly Dictionary<string, int> _causes = new() { [Ray.Describe(RayStatus.Ok)] = 0 };

    /// <summary>Gives null, or the first failure among the rows.</summary>
    public static string? Run(
        Func<OptionSet, TableSource, RowJob> jobOf, NativeTable* table, NativeOptions options, int threads,
        NativeCorrections** result)
    {
        if (result is null)
        {
            throw new SkybendException("the place for the corrections is NULL");
        }

        *result = null;
        var call = new CorrectCall();
        try
        {
            NativeCorrections* corrections = call._memory.Take<NativeCorrections>(1);
            var source = new MemorySource(table, "the table", options.TableOptions);
            string? failure = call.Fill(corrections, jobOf(options, source), source, options, threads);
            corrections->Owner = GCHandle.ToIntPtr(GCHandle.Alloc(call._memory));
            *result = corrections;
            return failure;
        }
        catch
        {
            call._memory.Free();
            throw;
        }
    }

    public static void Free(NativeCorrections* corrections)
    {
        if (corrections is not null)
        {
            var handle = GCHandle.FromIntPtr(corrections->Owner);
            ((Allocations)handle.Target!).Free();
            handle.Free();
        }
    }

    private string? Fill(NativeCorrections* result, RowJob job, MemorySource table, NativeOptions options, int threads)
    {
        TableColumn[] names = new TableJob(job, table).Columns;
        AddColumns(result, job, table.RowCount);
        FailureCount failures = job.RunAll(
            table.RowCount, threads, (start, rows) => Take(result, job, start, rows), table.BlockAt);
        failures.Report(options.Notices);
        options.ReportUnused();

        result->CauseCount = (nuint)_causes.Count;
        result->Causes = (byte**)_memory.Take<nint>(_causes.Count);
        foreach ((string cause, int index) in _causes)
        {
            result->Causes[index] = _memory.Text(cause);
        }

        result->Inputs = _memory.Take<NativeInputColumn>(table.Columns.Count);
        for (int i = 0; i < table.Columns.Count; i++)
        {
            result->Inputs[i] = new() { Name = _memory.Text(names[i].Name), WasRead = table.WasRead[i] ? 1 : 0 };
        }

        AddNotices(result, options.Notices.All);
        return failures.First;
    }

    private void AddColumns(NativeCorrections* result, RowJob job, long rows)
    {
        result->RowCount = (nuint)rows;
        result->ColumnCount = (nuint)(job.Columns.Count + job.Labels.Count);
        NativeResultColumn* next = result->Columns = _memory.Take<NativeResultColumn>((long)result->ColumnCount);

        // In one piece, more of the memory lies in whole huge pages.
        double* values = _memory.Take<double>(checked(rows * job.Columns.Count));
        foreach (ResultColumn column in job.Columns)
        {
            *next++ = new() { Name = _memory.Text(column.Name), Unit = _memory.Text(column.Unit), Values = values };
            values += rows;
        }

        foreach ((string name, string text) in job.Labels)
        {
            *next++ = new() { Name = _memory.Text(name), Unit = _memory.Text(""), Text = _memory.Text(text) };
        }

        result->Status = _memory.Take<int>(rows);
        result->Cause = _memory.Take<int>(rows);
    }

    private void AddNotices(NativeCorrections* result, IReadOnlyList<Notice> notices)
    {
        result->NoticeCount = (nuint)notices.Count;
        NativeNotice* next = result->Notices = _memory.Take<NativeNotice>(notices.Count);
        foreach ((NoticeCode code, bool isWarning, string message) in notices)
        {
            *next++ = new()
            {
                Code = _memory.Text(OptionSet.NameOf(code)),
                Message = _memory.Text(message),
                IsWarning = isWarning ? 1 : 0,
            };
        }
    }

    /// <summary>A sound row's status and cause are zero, as the memory is already.</summary>
    private void Take(NativeCorrections* result, RowJob job, long start, ObservedRows rows)
    {
        for (int i = 0; i < job.Columns.Count; i++)
        {
            job.Columns[i].Write(rows, new(result->Columns[i].Values + start, rows.Count));
        }

        lock (_causes)
        {
            for (int row = -1; (row = rows.Rays.NextFailed(row + 1)) >= 0;)
            {
                _causes.TryAdd(rows.Rays.Faults[row]!, _causes.Count);
                result->Status[start + row] = (int)rows.Rays.Status[row];
                result->Cause[start + row] = _causes[rows.Rays.Faults[row]!];
            }
        }
    }
}
