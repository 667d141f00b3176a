namespace RumTest.Commands;

/// <summary>What the extension of a file leads people and programs to expect in it.</summary>
internal static class FileExtensions
{
    /// <summary>The warning for a name that promises another format than the one written. Null for any other.</summary>
    /// <param name="written">The extension of the format that is written.</param>
    public static string? Mismatch(string path, string written, string rightWay)
    {
        string extension = Path.GetExtension(path);
        string? promised = FormatOf(extension);
        if (promised is null || promised == FormatOf(written))
        {
            return null;
        }

        return $"'{path}' is written as {FormatOf(written)}, though {extension} stands for {promised}. "
            + $"End -Path in {written}. {rightWay}";
    }

    private static string? FormatOf(string extension) =>
        extension.TrimStart('.').ToUpperInvariant() switch
        {
            "CSV" => "CSV",
            "JSON" => "JSON",
            "JSONL" or "NDJSON" => "one JSON record per line",
            "TSV" or "TAB" => "text parted by tabs",
            "PSV" => "text parted by bars",
            "PRN" or "FWF" => "text in columns of fixed width",
            "DTA" => "a Stata file",
            "XLS" or "XLSX" or "XLSM" or "XLSB" or "XLTX" => "an Excel workbook",
            "ODS" or "FODS" or "NUMBERS" => "a spreadsheet",
            "RDS" or "RDA" or "RDATA" or "FST" or "QS" => "an R file",
            "SAV" or "ZSAV" or "POR" => "an SPSS file",
            "SAS7BDAT" or "XPT" => "a SAS file",
            "MAT" => "a MATLAB file",
            "WF1" or "WF2" => "an EViews file",
            "GDT" or "GDTB" => "a gretl file",
            "JLD" or "JLD2" => "a Julia file",
            "PKL" or "PICKLE" or "NPY" or "NPZ" => "a Python file",
            "PARQUET" or "PQ" or "FEATHER" or "ARROW" or "ORC" or "AVRO" or "H5" or "HDF" or "HDF5" or "NC" =>
                "a binary table",
            "DB" or "SQLITE" or "SQLITE3" or "DUCKDB" or "DBF" or "MDB" or "ACCDB" => "a database",
            "GZ" or "GZIP" or "TGZ" or "ZIP" or "BZ2" or "XZ" or "ZST" or "7Z" or "RAR" or "TAR" => "a packed file",
            "XML" or "CLIXML" => "XML",
            "YAML" or "YML" => "YAML",
            "TOML" => "TOML",
            "PSD1" => "a PowerShell data file",
            "HTML" or "HTM" => "a web page",
            "TEX" or "LATEX" => "LaTeX",
            "MD" or "MARKDOWN" => "Markdown",
            "PDF" or "DOC" or "DOCX" or "ODT" or "RTF" or "PPTX" => "a document",
            "PNG" or "SVG" or "JPG" or "JPEG" or "EPS" => "a picture",
            _ => null,
        };
}
