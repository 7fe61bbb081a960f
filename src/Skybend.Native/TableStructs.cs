using System.Runtime.InteropServices;

namespace Skybend.Native;

/// <summary>skybend_column.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly unsafe struct NativeColumn
{
    public readonly nint Name;
    public readonly NativeArray Values;
    public readonly nint Unit;
    public readonly byte* Text;
    public readonly nuint TextSize;
    public readonly nint Refusal;
}

/// <summary>skybend_table.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly unsafe struct NativeTable
{
    public readonly nuint RowCount;
    public readonly nuint ColumnCount;
    public readonly NativeColumn* Columns;
}

/// <summary>skybend_option.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly unsafe struct NativeOption
{
    public readonly nint Name;
    public readonly nint Value;
    public readonly NativeTable* Table;
}

/// <summary>skybend_result_column.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct NativeResultColumn
{
    public byte* Name;
    public byte* Unit;
    public double* Values;
    public byte* Text;
}

/// <summary>skybend_input_column.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct NativeInputColumn
{
    public byte* Name;
    public int WasRead;
}

/// <summary>skybend_notice.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct NativeNotice
{
    public byte* Code;
    public byte* Message;
    public int IsWarning;
}

/// <summary>skybend_corrections.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct NativeCorrections
{
    public nuint RowCount;
    public nuint ColumnCount;
    public NativeResultColumn* Columns;
    public int* Status;
    public int* Cause;
    public nuint CauseCount;
    public byte** Causes;
    public nuint NoticeCount;
    public NativeNotice* Notices;
    public NativeInputColumn* Inputs;

    /// <summary>A handle to the <see cref="Allocations"/> that hold all of the above.</summary>
    public nint Owner;
}
