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
        [pscustomobject]@{ Layout = 'budgets'; Rows = $data.SampleSize; Seconds = $seconds; OverLines = $seconds / $lines; OverMenus = $null; OverMillion = $null; PeakMB = [int] ((Get-Process -Id $PID).PeakWorkingSet64 / 1MB) }
    }

    # Long form beside a million rows of menu,choice, and beside a million rows of itself.
    Add-Type -TypeDefinition @'
public static class ChoiceFiles
{
    public static void Write(string path, int rows, bool longForm, bool shuffled)
    {
        string[] names = { "air", "bus", "car", "train" };
        int[] order = System.Linq.Enumerable.ToArray(System.Linq.Enumerable.Range(0, rows));
        if (shuffled)
        {
            new System.Random(1).Shuffle(order);
        }

        using var writer = new System.IO.StreamWriter(path);
        writer.WriteLine(longForm ? "case,alt,chosen" : "menu,choice");
        foreach (int row in order)
        {
            int chosen = row % 4 == row / 4 % 4 ? 1 : 0;
            writer.WriteLine(longForm ? $"{row / 4},{names[row % 4]},{chosen}" : $"air bus car train,{names[row % 4]}");
        }
    }
}
'@
    [ChoiceFiles]::Write($path, 1000000, $false, $false)
    $menus = (1..2 | ForEach-Object { (Measure-Command { Import-ChoiceData $path }).TotalSeconds })[-1]
    foreach ($shuffled in $false, $true) {
        $million = $null
        foreach ($rows in 1000000, 10000000) {
            [ChoiceFiles]::Write($path, $rows, $true, $shuffled)
            $seconds = (1..2 | ForEach-Object { (Measure-Command { Import-ChoiceData $path -CaseColumn case }).TotalSeconds })[-1]
            $million ??= $seconds
            [pscustomobject]@{ Layout = $shuffled ? 'long, shuffled' : 'long'; Rows = $rows; Seconds = $seconds; OverMenus = $seconds / $menus; OverMillion = $seconds / $million }
        }
    }
}
finally {
    Remove-Item -LiteralPath $path -ErrorAction Ignore
}
