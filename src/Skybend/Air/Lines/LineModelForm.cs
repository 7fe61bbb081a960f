namespace Skybend;

/// <summary>Which catalogue of lines and which continuum describe clear air from 1 to 1000 GHz.</summary>
public enum LineModelForm
{
    /// <summary>
    /// The lines of ITU-R P.676-13, weak and far-infrared water lines from HITRAN, the wet continuum of Pardo et al.
    /// 2001, and Rosenkranz's dry continuum, rare oxygen and ozone. Use it for delay, and for opacity at high sites.
    /// </summary>
    Extended,

    /// <summary>ITU-R P.676-13, annex 1, unchanged. Its real part is poor above 500 GHz.</summary>
    Itu676,
}
