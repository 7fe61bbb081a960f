namespace Skybend;

/// <summary>A vector of three doubles; the framework's has only single precision.</summary>
internal readonly record struct Vector3d(double X, double Y, double Z)
{
    public double Length => Math.Sqrt(Dot(this));

    public Vector3d Unit => 1 / Length * this;

    /// <summary>From 0 to 2π, from the x axis toward the y axis.</summary>
    public double Longitude => Math.Atan2(Y, X) is var angle && angle < 0 ? angle + Math.Tau : angle;

    public double Latitude => Math.Atan2(Z, Math.Sqrt(X * X + Y * Y));

    public static implicit operator LaneVector<Scalar>(Vector3d v) => new(v.X, v.Y, v.Z);

    public static implicit operator Vector3d(LaneVector<Scalar> v) => new(v.X.Value, v.Y.Value, v.Z.Value);

    public static Vector3d operator +(Vector3d a, Vector3d b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Vector3d operator -(Vector3d a, Vector3d b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Vector3d operator *(double factor, Vector3d a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    public static Vector3d Toward(double longitude, double latitude)
    {
        (double sinLongitude, double cosLongitude) = Math.SinCos(longitude);
        (double sinLatitude, double cosLatitude) = Math.SinCos(latitude);
        return new(cosLatitude * cosLongitude, cosLatitude * sinLongitude, sinLatitude);
    }

    public double Dot(Vector3d other) => X * other.X + Y * other.Y + Z * other.Z;

    /// <summary>In radians, from 0 to π.</summary>
    public double AngleTo(Vector3d other) => Math.Atan2(Cross(other).Length, Dot(other));

    public Vector3d Cross(Vector3d other) =>
        new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);
}

/// <summary>A change of frame, given by the new axes in the old frame.</summary>
internal readonly record struct Rotation(Vector3d X, Vector3d Y, Vector3d Z)
{
    public Rotation Inverse => new(new(X.X, Y.X, Z.X), new(X.Y, Y.Y, Z.Y), new(X.Z, Y.Z, Z.Z));

    public static Rotation AboutX(double angle)
    {
        (double s, double c) = Math.SinCos(angle);
        return new(new(1, 0, 0), new(0, c, s), new(0, -s, c));
    }

    public static Rotation AboutY(double angle)
    {
        (double s, double c) = Math.SinCos(angle);
        return new(new(c, 0, -s), new(0, 1, 0), new(s, 0, c));
    }

    public static Rotation AboutZ(double angle)
    {
        (double s, double c) = Math.SinCos(angle);
        return new(new(c, s, 0), new(-s, c, 0), new(0, 0, 1));
    }

    /// <summary>By the three equatorial angles of precession, in radians.</summary>
    public static Rotation OfPrecession(double zeta, double theta, double z) =>
        AboutZ(-zeta).Then(AboutY(theta)).Then(AboutZ(-z));

    public Rotation Then(Rotation next) => new(Undo(next.X), Undo(next.Y), Undo(next.Z));

    public Vector3d Apply(Vector3d v) => new(X.Dot(v), Y.Dot(v), Z.Dot(v));

    public Vector3d Undo(Vector3d v) => v.X * X + v.Y * Y + v.Z * Z;
}
