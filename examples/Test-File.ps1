<#
.SYNOPSIS
Tests one file and writes the result as CSV, for calling from R, Stata or Python.

.DESCRIPTION
Give the data file and the result file first. Then give any options of Import-BudgetData or Import-ChoiceData,
Invoke-KsSweep and Export-KsReport, by their full names. Write a list as a,b and a comma within one of its items as two.

On any error it exits with 1, and there is no file at -Destination.

.PARAMETER Menus
Reads choices from menus. An option that only Import-ChoiceData has implies this.

.PARAMETER ModulePath
RumTest's folder or manifest. The default is the environment variable RUMTEST_MODULE, then the folder above this
script's if that is RumTest's, then the installed module.

.EXAMPLE
pwsh -File Test-File.ps1 survey.dta result.csv -PeriodColumn year -SpendingColumn food,fuel -PriceColumn p_food,p_fuel
#>
param(
    [Parameter(Position = 0)] [string] $Path,
    [Parameter(Position = 1)] [string] $Destination,
    [Parameter(Position = 2)] [string[]] $Length,
    [switch] $Menus,
    [string] $ModulePath = $env:RUMTEST_MODULE,

    # Bound here and not by PowerShell, so that a mistyped option also leaves no earlier result.
    [Parameter(ValueFromRemainingArguments)] [object[]] $Forwarded
)

$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'

function Find-RumTest([string] $Given) {
    if ($Given) {
        $manifest = $Given -like '*.psd1' ? $Given : (Join-Path $Given 'RumTest.psd1')
        if (-not (Test-Path -LiteralPath $manifest)) {
            throw "There is no '$manifest'. Give -ModulePath or RUMTEST_MODULE the folder that holds RumTest.psd1."
        }

        return Convert-Path -LiteralPath $manifest
    }

    $beside = Join-Path $PSScriptRoot '../RumTest.psd1'
    if (Test-Path -LiteralPath $beside) {
        return $beside
    }

    if (-not (Get-Module RumTest -ListAvailable)) {
        throw "RumTest is not installed. Run 'build.ps1 Install' in its folder, " +
            'or name that folder with -ModulePath or the environment variable RUMTEST_MODULE.'
    }

    'RumTest'
}

# The parameters of a cmdlet that are left to the caller, by name.
function Get-OpenParameter([string] $Cmdlet) {
    $closed = ('Path', 'LiteralPath', 'InputObject', 'Force') +
        [System.Management.Automation.Cmdlet]::CommonParameters +
        [System.Management.Automation.Cmdlet]::OptionalCommonParameters
    $open = @{}
    (Get-Command $Cmdlet).Parameters.Values | Where-Object Name -NotIn $closed | ForEach-Object { $open[$_.Name] = $_ }
    $open
}

# pwsh -File passes a list as one string.
function Split-List([object] $Value) {
    if ($Value -isnot [string]) {
        return $Value
    }

    [regex]::Matches($Value, '(?:[^,]|,,)+') | ForEach-Object { $_.Value.Replace(',,', ',').Trim() }
}

function Read-Option([object[]] $Argument, [hashtable[]] $Known) {
    $options = @{}
    $rest = [System.Collections.Queue]::new(@($Argument ?? @()))
    while ($rest.Count -gt 0) {
        $word = "$($rest.Dequeue())"
        if ($word -notmatch '^-(\w+):?$') {
            throw "'$word' belongs to no option. Write a list as a,b with no space, and turn a switch off as -Name:false."
        }

        $name = $Matches[1]
        $parameter = $Known | ForEach-Object { $_[$name] } | Where-Object { $_ } | Select-Object -First 1
        if (-not $parameter) {
            throw "There is no option -$name. Give one of these in full: $(($Known.Keys | Sort-Object -Unique) -join ', ')."
        }

        if ($options.ContainsKey($name)) {
            throw "-$name is given twice. Give it once, and write a list as a,b."
        }

        if ($parameter.SwitchParameter) {
            $hasValue = $rest.Count -gt 0 -and "$($rest.Peek())" -in 'true', 'false'
            $options[$name] = -not $hasValue -or "$($rest.Dequeue())" -eq 'true'
            continue
        }

        if ($rest.Count -eq 0) {
            throw "-$name needs a value."
        }

        $value = $rest.Dequeue()
        $options[$name] = $parameter.ParameterType.IsArray ? @(Split-List $value) : $value
    }

    $options
}

function Select-Option([hashtable] $Options, [hashtable] $Parameters) {
    $selected = @{}
    $Options.Keys | Where-Object { $Parameters.ContainsKey($_) } | ForEach-Object { $selected[$_] = $Options[$_] }
    $selected
}

if (-not $Path -or -not $Destination) {
    throw 'Give the data file and the result file first, as in: Test-File.ps1 survey.dta result.csv -PeriodColumn year'
}

if ($PSCmdlet.GetUnresolvedProviderPathFromPSPath($Path) -eq $PSCmdlet.GetUnresolvedProviderPathFromPSPath($Destination)) {
    throw "-Destination '$Destination' is the data file. Give the result another name."
}

# The earlier result goes first, so that not even a killed run leaves it to be read. It is renamed rather than deleted:
# with the arguments the wrong way round, it is the data.
$earlier = "$Destination.old"
$hasEarlier = Test-Path -LiteralPath $Destination -PathType Leaf
if ($hasEarlier) {
    Move-Item -LiteralPath $Destination -Destination $earlier -Force
}

Import-Module (Find-RumTest $ModulePath)
$ofBudgets = Get-OpenParameter Import-BudgetData
$ofMenus = Get-OpenParameter Import-ChoiceData
$ofSweep = Get-OpenParameter Invoke-KsSweep
$ofReport = Get-OpenParameter Export-KsReport
$options = Read-Option $Forwarded $ofBudgets, $ofMenus, $ofSweep, $ofReport

# A length of 0 tests the data whole.
if ("$Length" -notin '', '0') {
    if ("$Length" -notmatch '^[\d, ]+$') {
        throw "'$Length' is no -Length, and belongs to no other option. Write a list as a,b with no space."
    }

    $options.Length = @($Length | ForEach-Object { Split-List $_ })
}

$onlyMenus = @($options.Keys | Where-Object { $ofMenus[$_] -and -not $ofBudgets[$_] })
$onlyBudgets = @($options.Keys | Where-Object { $ofBudgets[$_] -and -not $ofMenus[$_] })
$isMenus = $Menus -or $onlyMenus
if ($isMenus -and $onlyBudgets) {
    throw "-$($onlyBudgets[0]) is for budgets, and -$($Menus ? 'Menus' : $onlyMenus[0]) is for menus. Leave one out."
}

$importer = $isMenus ? 'Import-ChoiceData' : 'Import-BudgetData'
$import = Select-Option $options ($isMenus ? $ofMenus : $ofBudgets)
$sweep = Select-Option $options $ofSweep
$report = Select-Option $options $ofReport
$results = & $importer -LiteralPath $Path @import | Invoke-KsSweep @sweep
if (-not $results) {
    throw "'$Path' gave no result."
}

$results | Export-KsReport $Destination -Force @report
if ($hasEarlier) {
    Remove-Item -LiteralPath $earlier -Force
}
