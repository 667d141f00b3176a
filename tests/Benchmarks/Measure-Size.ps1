# Size and power under every default, as the table of docs/size-and-power.md. The populations are in tests/RumTest.SizeStudy.
$study = Join-Path $PSScriptRoot '../RumTest.SizeStudy'
dotnet run --project $study --configuration Release -- (Join-Path $Data 'fes') 500 | Out-Host
if ($LASTEXITCODE -ne 0) {
    throw "The size study failed with exit code $LASTEXITCODE."
}
