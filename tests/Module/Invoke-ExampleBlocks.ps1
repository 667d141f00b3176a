# Runs the blocks of code in a JSON file, and replaces them there with what each printed. See ShownOutput.ps1.
# The blocks share this scope, so its variables have names that no example uses.
param([string] $ExampleJob, [string] $ExampleFolder)

$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
[cultureinfo]::CurrentCulture = [cultureinfo]::InvariantCulture
Set-Location -LiteralPath $ExampleFolder
Import-Module ./RumTest.psd1

filter Format-Warning([bool] $IsShown) {
    if ($_ -isnot [System.Management.Automation.WarningRecord]) {
        , $_
    }
    elseif ($IsShown) {
        [regex]::Matches("WARNING: $($_.Message)", '\S.{0,79}(?!\S)|\S+').Value
    }
}

$exampleOutputs = foreach ($exampleBlock in Get-Content -LiteralPath $ExampleJob -Raw | ConvertFrom-Json) {
    # Each statement is formatted by itself, as at the prompt.
    $exampleParts = foreach ($exampleStatement in [scriptblock]::Create($exampleBlock.Code).Ast.EndBlock.Statements) {
        . ([scriptblock]::Create($exampleStatement.Extent.Text)) 3>&1 6>&1 |
            Format-Warning $exampleBlock.ShowsWarnings |
            Out-String -Width 80
    }

    -join $exampleParts
}

ConvertTo-Json @($exampleOutputs) | Set-Content -LiteralPath $ExampleJob
