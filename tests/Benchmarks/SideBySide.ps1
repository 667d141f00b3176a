# Runs rows in two builds, one process after the other. The options are those of Invoke-Benchmark.ps1.
$PresentBuild = Join-Path $PSScriptRoot '../..'

# Statistics and bounds are the optima of programmes, which two builds reach by different sums. P must be the same.
$EqualWithin = 1e-6

function Select-Rows([hashtable[]] $Definitions) {
    $chosen = foreach ($pattern in $Row -split '[, ]+') {
        $matching = $Definitions | Where-Object Name -Like $pattern
        if (-not $matching -and [WildcardPattern]::ContainsWildcardCharacters($pattern)) {
            throw "No row matches '$pattern'. The rows are $($Definitions.Name -join ', ')."
        }

        $matching ?? @{ Name = $pattern }
    }

    $skipped = $Skip -split '[, ]+'
    $chosen | Where-Object {
        $name = $_.Name
        -not ($skipped | Where-Object { $name -like $_ })
    }
}

# Returns what Measure-Row.ps1 found, or that the time ran out. The limit starts once the process is warm.
function Invoke-Row([string] $Build, [double] $Limit, [hashtable] $Work, [int] $Threads = 2) {
    $program, $start = Get-PowerShellCommand
    $options = $Work + @{ Build = $Build; Seed = $Seed; Replications = $Replications; Data = $Data }
    $arguments = @($start) + ('-File', (Join-Path $PSScriptRoot 'Measure-Row.ps1'))
    foreach ($option in $options.GetEnumerator() | Where-Object { "$($_.Value)" }) {
        $arguments += "-$($option.Key)", "$($option.Value)"
    }

    $info = [System.Diagnostics.ProcessStartInfo]::new($program, [string[]] $arguments)
    $info.RedirectStandardOutput = $true

    # This caps the threads of every cmdlet, and leaves the runtime's own settings alone.
    $info.Environment['SLURM_CPUS_PER_TASK'] = "$Threads"
    $process = [System.Diagnostics.Process]::Start($info)
    try {
        $null = $process.StandardOutput.ReadLine()
        $output = $process.StandardOutput.ReadToEndAsync()
        $clock = [System.Diagnostics.Stopwatch]::StartNew()

        # Short waits let Ctrl+C through.
        while (-not $process.WaitForExit(200)) {
            if ($clock.Elapsed.TotalSeconds -gt $Limit) {
                $process.Refresh()
                return [pscustomobject]@{ Stopped = $true; Seconds = $Limit; PeakMB = [int] ($process.PeakWorkingSet64 / 1MB) }
            }
        }

        if ($process.ExitCode -ne 0) {
            return [pscustomobject]@{ Failed = $true }
        }

        $output.Result | ConvertFrom-Json
    }
    finally {
        $process.Kill()
        $process.Dispose()
    }
}

function Compare-Values([double[]] $Own, [double[]] $Other, [double] $Within) {
    if ($Own.Count -ne $Other.Count) {
        return $false
    }

    for ($i = 0; $i -lt $Own.Count; $i++) {
        $isClose = [math]::Abs($Own[$i] - $Other[$i]) -le $Within * [math]::Max(1.0, [math]::Abs($Other[$i]))
        if (-not $isClose) {
            return $false
        }
    }

    $true
}

function Format-Equality([psobject] $Own, [psobject] $Other) {
    if ($null -eq $Own.Values -or $null -eq $Other.Values) {
        return 'unknown'
    }

    if (-not (Compare-Values $Own.Values $Other.Values $EqualWithin)) {
        return "NO: $($Other.Values)"
    }

    $ownP = $Other.Scaled ? $Own.FewerPValues : $Own.PValues
    (Compare-Values $ownP $Other.PValues 0) ? 'yes' : "NO: p $ownP, not $($Other.PValues)"
}

function Format-Seconds([psobject] $Run) {
    if ($Run.Failed) {
        return 'failed'
    }

    $mark = $Run.Scaled ? '~' : ''
    '{0}{1:F3}' -f ($Run.Stopped ? '>' : $mark), $Run.Seconds
}

function Format-Ratio([psobject] $Own, [psobject] $Other) {
    if ($Own.Failed -or $Other.Failed -or ($Own.Stopped -and $Other.Stopped)) {
        return 'unknown'
    }

    $mark = switch ($true) {
        $Own.Stopped { '>'; break }
        $Other.Stopped { '<'; break }
        $Other.Scaled { '~' }
    }

    '{0}{1:F3}' -f $mark, ($Own.Seconds / $Other.Seconds)
}

function Format-Row([string] $Name, [psobject] $Own, [psobject] $Other) {
    $cells = [ordered]@{
        Row = $Name; Seconds = Format-Seconds $Own; Baseline = $null; Ratio = $null
        PeakMB = $Own.PeakMB; BaselineMB = $null; Equal = $null; Value = $null; P = $null
    }
    if ($null -ne $Own.Values) {
        $cells.Value = '{0:F6}' -f $Own.Values[0]
        $cells.P = '{0:F3}' -f ($Own.PValues | Select-Object -First 1)
    }

    if ($Other) {
        $cells.Baseline = Format-Seconds $Other
        $cells.Ratio = Format-Ratio $Own $Other
        $cells.BaselineMB = $Other.PeakMB
        $cells.Equal = Format-Equality $Own $Other
    }

    [pscustomobject] $cells
}

function Compare-Row([hashtable] $Definition) {
    $name = $Definition.Name
    if ($name -like 'threads-*') {
        $work = @{ Name = $name -replace '^threads-' }
        return Format-Row $name (Invoke-Row $PresentBuild $OwnTimeLimit $work) (Invoke-Row $PresentBuild $OwnTimeLimit $work 1)
    }

    if ($name -like 'first-*') {
        $work = @{ Name = $name -replace '^first-'; Cold = 1 }
        $runs = 1..7 | ForEach-Object { @{ Own = Invoke-Row $PresentBuild $OwnTimeLimit $work; Other = $Baseline ? (Invoke-Row $Baseline $TimeLimit $work) : $null } }
        return Format-Row $name ($runs.Own | Sort-Object Seconds)[3] ($Baseline ? ($runs.Other | Sort-Object Seconds)[3] : $null)
    }

    if (-not $Baseline -or $Definition.Alone) {
        return Format-Row $name (Invoke-Row $PresentBuild $OwnTimeLimit @{ Name = $name })
    }

    $fewer = $BaselineReplications ? $BaselineReplications : $Definition.Scaled
    if ($name -notlike 'test-*' -or $fewer -ge $Replications) {
        $fewer = $null
    }

    $own = Invoke-Row $PresentBuild $OwnTimeLimit @{ Name = $name; AlsoTest = $fewer }
    if ($own.Failed) {
        return Format-Row $name $own
    }

    $other = Invoke-Row $Baseline $TimeLimit @{ Name = $name; ScaleFrom = $fewer }
    Format-Row $name $own $other
}

function Compare-Rows([hashtable[]] $Definitions) {
    $rows = Select-Rows $Definitions
    if ($rows.Name -match 'survey|deflated|domains|hixdata|hotel|drs|regenwetter') {
        Assert-OutsideData
    }

    foreach ($definition in $rows) {
        $result = Compare-Row $definition
        Write-Host "$result"
        $result
    }
}
