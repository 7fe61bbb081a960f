namespace Skybend.Tests;

/// <summary>Small synthetic files as weather stations, archives and array designers write them.</summary>
internal static class StationFixtures
{
    /// <summary>Saturated outside, so that only the inside sensors show the scale.</summary>
    public const string DavisMetric = """
                          Temp     Hi    Low   Out    Dew           In     In    In   Leaf
          Date    Time     Out   Temp   Temp   Hum    Pt.   Bar    Temp   Hum    Dew Wet 1
        ----------------------------------------------------------------------------------
        31/01/24   0:10    8.3    8.6    8.0    99    8.2  1017.1   20.0    50    9.3     0
        31/01/24   0:20    8.1    8.4    7.8    99    8.0  1017.2   20.0    50    9.3   ---

        """;

    public const string DavisUs = """
                          Temp     Hi    Low   Out    Dew           In     In
          Date    Time     Out   Temp   Temp   Hum    Pt.   Bar    Temp   Hum
        ---------------------------------------------------------------------
         1/31/24  12:10a  41.0   42.0   40.0    60   28.2  30.012   55.0    40
         1/31/24  12:20a  50.0   51.0   49.0    60   36.6  30.012   55.0    40
         1/31/24   1:30p  59.0   60.0   58.0    60   45.1  30.012   55.0    40

        """;

    public const string DavisTabs = "\t\tTemp\tHi\tOut\tDew\t\tIn \r\nDate\tTime\tOut\tTemp\tHum\tPt.\tBar  \tTemp\r\n"
        + "1/31/24\t12:20 a\t50.0\t51.0\t60\t36.6\t30.012\t55.0\r\n"
        + "1/31/24\t12:30 a\t50.0\t51.0\t60\t36.6\t---\t55.0\r\n";

    public const string DavisOnline = """
        "Ridge"
        "1/31/24 12:00 AM : 1 Day"
        "","Console","","Vantage Pro2","",""
        "Date & Time","Inside Temp - °F","Barometer - in Hg","High Temp - °F","Temp - °F","Hum - %"
        "1/31/24 12:20 AM","70","30.01","55","50","60"
        "1/31/24 12:35 AM","70","30.01","55","--","60"

        """;

    /// <summary>1706660400 is 2024-01-31T00:20 UTC.</summary>
    public const string WeeWx = """
        dateTime,usUnits,interval,barometer,pressure,altimeter,inTemp,outTemp,inHumidity,outHumidity
        1706660400,1,5,30.01,27.0,30.0,70,50,40,60
        1706660700,1,5,30.01,27.0,30.0,70,None,40,60

        """;

    public const string Asos = """
        #DEBUG: Format Typ    -> comma
        station,valid,tmpf,dwpf,relh,alti,mslp,skyc1
        AAA,2024-01-31 00:10,50.00,36.6,60.00,29.92,1010.6,FEW
        AAA,2024-01-31 00:20,M,M,M,29.92,M,M
        AAA,2024-01-31 00:30,50.00,36.6,60.00,29.92,1010.6,CLR

        """;

    /// <summary>
    /// From 04:15 on 1 January. The first two are 30 min 0.6 s apart as written, and differ in length.
    /// </summary>
    public const string SuomiNet = """
          1.17708   7.0   0.7 1841.0  786.0  -9.9  90.0
          1.19792   7.2   0.8 1842.2  787.0  -9.9  80.0   7.1 173.6 -99.9
          1.21875  -9.9   0.9 1840.4  -99.9 -99.9 -99.9 -99.9 -99.9 -99.9

        """;

    /// <summary>
    /// The standard atmosphere over ground at 287 m, with a level below the ground and one of wind alone.
    /// </summary>
    public const string IowaRaob = """
        station,validUTC,levelcode,pressure_mb,height_m,tmpc,dwpc,drct,speed_kts,bearing,range_sm
        KAAA,2024-01-31 12:00:00,9,976.0,287.0,13.1,0.6,0.0,0,0.0,0.0
        KAAA,2024-01-31 12:00:00,4,1000.0,83.0,14.0,M,M,M,M,M
        KAAA,2024-01-31 12:00:00,6,940.0,600.0,M,M,205.0,19,101.0,0.0
        KAAA,2024-01-31 12:00:00,4,850.0,1429.0,5.5,-5.0,M,M,M,M
        KAAA,2024-01-31 12:00:00,4,700.0,2984.0,-4.6,-15.0,M,M,M,M
        KAAA,2024-01-31 12:00:00,5,600.0,4178.0,-12.3,-25.0,M,M,M,M
        KAAA,2024-01-31 12:00:00,4,500.0,5546.0,-21.2,-35.0,M,M,M,M
        KAAA,2024-01-31 12:00:00,4,400.0,7157.0,-31.7,M,M,M,M,M
        KAAA,2024-01-31 12:00:00,4,300.0,9136.0,-44.6,M,M,M,M,M
        KAAA,2024-01-31 12:00:00,7,226.3,10972.0,-56.5,M,M,M,M,M
        KAAA,2024-01-31 12:00:00,4,200.0,11756.0,-56.5,M,M,M,M,M
        KAAA,2024-02-01 00:00:00,9,970.0,287.0,13.1,0.6,0.0,0,0.0,0.0
        KAAA,2024-02-01 00:00:00,4,850.0,1380.0,5.5,-5.0,M,M,M,M

        """;

    public const string Cofa = """
        # observatory=Nowhere
        # COFA=-107.618,34.079
        # coordsys=LOC (local tangent plane)
        # x y z diam pad#
        0 0 0 18 m001
        100 20 1 18 m002

        """;

    public const string EastNorth = """
        # Name of the telescope
        telescope = Nowhere

        latitude_deg = 19.82428
        diameter_m = 6.0

        # Antenna coordinates (offset E, offset N)
        0.00, 0.00
        -25.16, 1.37

        """;

    /// <summary>Either side of a point that PROJ puts at 43.642567° N, 79.387139° W, along grid north.</summary>
    public const string Utm = """
        # coordsys=UTM
        # datum=WGS84
        # zone=17
        # hemisphere=N
        630084.3008 4832938.5857 0 12 A
        630084.3008 4833938.5857 0 12 B

        """;
}
