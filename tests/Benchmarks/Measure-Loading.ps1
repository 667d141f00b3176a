# Reading a table of a million rows, and of ten million, beside reading its lines alone. The peak is that of the last.
$path = Join-Path ([System.IO.Path]::GetTempPath()) "rumtest-$(New-Guid).csv"
try {
    New-SimulatedBudgetData -PeriodCount 10 -HouseholdCount 1000 | Export-BudgetData $path
    $header, $body = [System.IO.File]::ReadAllText($path) -split "`n", 2
    foreach ($copies in 100, 1000) {
        $writer = [System.IO.StreamWriter]::new($path)
        $writer.WriteLine($header)
        1..$copies | ForEach-Object { $writer.Write($body) }
        $writer.Dispose()
        $lines = (Measure-Command { [System.Linq.Enumerable]::Count([System.IO.File]::ReadLines($path)) }).TotalSeconds
        $seconds = (Measure-Command { $data = Import-BudgetData $path }).TotalSeconds
        [pscustomobject]@{ Rows = $data.SampleSize; Seconds = $seconds; OverLines = $seconds / $lines; PeakMB = [int] ((Get-Process -Id $PID).PeakWorkingSet64 / 1MB) }
    }
}
finally {
    Remove-Item -LiteralPath $path -ErrorAction Ignore
}
