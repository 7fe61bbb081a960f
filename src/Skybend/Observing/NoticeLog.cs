namespace Skybend;

/// <summary>
/// The notices of one job, each given once, and which of its inputs were used or guessed. Thread-safe.
/// </summary>
/// <param name="listener">Hears each notice as it is given.</param>
internal sealed class NoticeLog(Action<Notice>? listener = null)
{
    private readonly Lock _gate = new();
    private readonly List<Notice> _notices = [];
    private readonly HashSet<string> _messages = [];
    private readonly HashSet<string> _used = [];
    private readonly HashSet<string> _guessed = [];

    public IReadOnlyList<Notice> All
    {
        get
        {
            lock (_gate)
            {
                return [.. _notices];
            }
        }
    }

    public void Add(Notice notice)
    {
        lock (_gate)
        {
            if (_messages.Add(notice.Message))
            {
                _notices.Add(notice);
                listener?.Invoke(notice);
            }
        }
    }

    public void Note(NoticeCode code, string message) => Add(new(code, false, message));

    public void Remark(IEnumerable<string> remarks)
    {
        foreach (string remark in remarks)
        {
            Note(NoticeCode.Remark, remark);
        }
    }

    public void Warn(NoticeCode code, string message) => Add(Notice.Warning(code, message));

    /// <summary>Reports a default that is about to be used, and returns it.</summary>
    public T Default<T>(string input, T value, string shown)
    {
        Note(NoticeCode.DefaultUsed, $"{input} not given; using {shown}");
        lock (_gate)
        {
            _guessed.Add(input);
        }

        return value;
    }

    public bool WasGuessed(string input)
    {
        lock (_gate)
        {
            return _guessed.Contains(input);
        }
    }

    /// <summary>Records that an input has played a part.</summary>
    public void Use(string input)
    {
        lock (_gate)
        {
            _used.Add(input);
        }
    }

    /// <summary>Warns of each input that was given and has played no part.</summary>
    public void ReportUnused(IEnumerable<string> given)
    {
        lock (_gate)
        {
            foreach (string input in given.Where(input => !_used.Contains(input)))
            {
                Warn(NoticeCode.NoEffect, $"{input} has no effect in this call");
            }
        }
    }
}
