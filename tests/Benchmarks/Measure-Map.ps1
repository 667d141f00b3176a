# Every question on every family of design, at a usual size and at twice that. A cell is stopped at -CellLimit.
$UsualSizes = [ordered]@{
    'survey-3' = 12; 'survey-5' = 12
    'sim-2' = 20; 'sim-3' = 8; 'sim-4' = 6; 'sim-5' = 5
    'menus-pairs' = 12; 'menus-sparse' = 12; 'menus-all' = 4
    'menus-ties' = 5; 'menus-oneof' = 10; 'menus-joined' = 8
}
$IrrationalShares = 0, 0.1, 0.3

# A question that needs another is not tried once that one was stopped. Not names the data that it does not apply to.
$Questions = @(
    @{ Name = 'Statistic'; Work = { $subject | Invoke-KsTest } }
    @{ Name = 'P'; Needs = 'Statistic'; Work = { $subject | Invoke-KsTest | Get-BootstrapPValue } }
    @{ Name = 'Critical'; Needs = 'P'; Work = { $subject | Invoke-KsTest | Get-BootstrapPValue -Bound None } }
    @{ Name = 'Warp'; Not = 'ties|oneof'; Work = { $subject | Invoke-KsTest -Axiom Warp | Get-BootstrapPValue } }
    @{ Name = 'Cycles'; Work = { $subject | Invoke-CycleTest } }
    @{ Name = 'Share'; Needs = 'Statistic'; Work = { $subject | Measure-RationalShare } }
    @{ Name = 'Proof'; Needs = 'Statistic'; Work = { $subject | Invoke-KsTest | Test-KsResult } }
    @{ Name = 'Choice'; Needs = 'Statistic'; Work = { Get-Prediction @{} } }
    @{ Name = 'ChoiceCI'; Needs = 'Choice'; Work = { Get-Prediction @{ Confidence = 0.95 } } }
    @{ Name = 'Prefer'; Needs = 'Statistic'; Work = { Get-Comparison @{} } }
    @{ Name = 'PreferCI'; Needs = 'Prefer'; Work = { Get-Comparison @{ Confidence = 0.95 } } }
)

$Preparation = {
    param([string] $Folder, [string] $Data, [int] $Seed)

    $ErrorActionPreference = 'Stop'
    Import-Module (Join-Path $Folder '../../RumTest.psd1')
    . (Join-Path $Folder 'Timing.ps1')
    . (Join-Path $Folder 'RowWork.ps1')

    function Get-Prediction([hashtable] $Options) {
        if ($price) {
            $subject | Get-DemandBound $price 1 @Options
        }
        else {
            $subject | Get-ChoiceBound (Get-NewMenu $subject) @Options
        }
    }

    function Get-Comparison([hashtable] $Options) {
        if ($price) {
            $subject | Get-WelfareBound $subject.Periods[1] $subject.Periods[2] @Options
        }
        else {
            $subject | Get-PreferenceBound ($subject.Alternatives[0..2] -join '>') @Options
        }
    }
}

function Get-Sources([int] $Factor) {
    foreach ($family in $UsualSizes.Keys) {
        $size = $Factor * $UsualSizes[$family]
        switch -Wildcard ($family) {
            'survey-*' { "$family-75-$(74 + $size)" }
            'sim-*' { $IrrationalShares | ForEach-Object { "sim-$size-$($family[-1])-$_" } }
            default { $IrrationalShares | ForEach-Object { "$family-$size-$_" } }
        }
    }
}

# Returns the seconds, or nothing when the limit came first.
function Measure-InShell([powershell] $Shell, [string] $Script, [double] $Limit) {
    $Shell.Commands.Clear()
    $Shell.Streams.ClearStreams()
    $clock = [System.Diagnostics.Stopwatch]::StartNew()
    $running = $Shell.AddScript("`$null = . { $Script }").BeginInvoke()
    if (-not $running.AsyncWaitHandle.WaitOne([timespan]::FromSeconds($Limit))) {
        return $Shell.Stop()
    }

    $null = $Shell.EndInvoke($running)
    $clock.Elapsed.TotalSeconds
}

function Measure-MapRow([powershell] $Shell, [string] $Source) {
    $cells = [ordered]@{ Data = $Source }
    foreach ($question in $Questions) {
        if ($question.Not -and $Source -match $question.Not) {
            $cells[$question.Name] = '-'
            continue
        }

        $seconds = $null
        if (-not $question.Needs -or $cells[$question.Needs] -notlike '>*') {
            # Every cell gets new data, so that none profits from the patches or resamples of another.
            $load = "`$subject = Get-RowData '$Source'; `$price = `$subject.Goods ? (Get-CrossingPrice `$subject) : `$null"
            $null = Measure-InShell $Shell $load 600
            try {
                $seconds = Measure-InShell $Shell $question.Work $CellLimit
            }
            catch {
                Write-Warning "$Source, $($question.Name): $($_.Exception.InnerException.Message)"
                $seconds = 'error'
            }
        }

        $cells[$question.Name] = $null -eq $seconds ? ">$CellLimit" : ('{0:F2}' -f $seconds)
    }

    [pscustomobject] $cells
}

$sources = Select-Rows @((Get-Sources 1) + (Get-Sources 2) | ForEach-Object { @{ Name = $_ } })
if ($sources.Name -match 'survey') {
    Assert-OutsideData
}

$shell = [powershell]::Create()
try {
    $null = $shell.AddScript($Preparation).AddArgument($PSScriptRoot).AddArgument($Data).AddArgument($Seed).Invoke()
    'sim-6-3-0.1', 'menus-pairs-7-0.1' | ForEach-Object { $null = Measure-MapRow $shell $_ }
    foreach ($source in $sources.Name) {
        $result = Measure-MapRow $shell $source
        Write-Host ($result.PSObject.Properties.Value -join ' ')
        $result
    }
}
finally {
    $shell.Dispose()
}
