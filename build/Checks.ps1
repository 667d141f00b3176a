function Invoke-Analyzers {
    Write-Host 'Linting'
    Invoke-QuietBuild ('build', 'RumTest.sln', '--configuration', 'Release', '-p:Lint=true', '--no-incremental')
    $hostFiles = 'tests/Host74', '--folder'
    Invoke-Native dotnet (('format', 'whitespace') + $hostFiles + ('--verify-no-changes', '--exclude', 'obj', 'bin'))

    $scripts = Get-ChildItem -Recurse -File -Include '*.ps1', '*.psm1', '*.psd1' |
        Where-Object { (Resolve-Path -LiteralPath $_.FullName -Relative) -notmatch '[\\/](bin|obj|artifacts)[\\/]' }
    $problems = foreach ($script in $scripts) {
        $errors = $null
        $null = [System.Management.Automation.Language.Parser]::ParseFile($script.FullName, [ref] $null, [ref] $errors)
        $errors | ForEach-Object { "$($script.FullName):$($_.Extent.StartLineNumber): $($_.Message)" }
    }

    if ($problems) {
        throw ($problems -join "`n")
    }
}

function Start-FormatCheck {
    Start-Native dotnet ('format', 'RumTest.sln', '--verify-no-changes', '--no-restore')
}

function Wait-FormatCheck {
    param([psobject] $Started)

    if ((Wait-Native $Started) -ne 0) {
        throw "The code is not formatted. Run 'dotnet format RumTest.sln'."
    }
}

# The module's tests leave a core idle, so the engine's tests and the formatter run beside them.
function Invoke-AllChecks {
    $engineReport = 'artifacts/engine-tests.xml'
    $format = Start-FormatCheck
    $engine = Start-EngineTests $engineReport
    try {
        $moduleRun = Invoke-ModuleTests (Get-PowerShellCommand)
        $engineRun = Wait-EngineTests $engine $engineReport
        Wait-FormatCheck $format
        Write-Totals $engineRun, $moduleRun
    }
    finally {
        $format, $engine | ForEach-Object { $_.Process.Kill($true) }
    }
}

function Start-EngineTests {
    param([string] $Report)

    Remove-Item -LiteralPath $Report -ErrorAction Ignore
    $tests = 'tests/RumTest.Engine.Tests/bin/Release/net10.0/RumTest.Engine.Tests.dll'
    Start-Native dotnet ($tests, '-noLogo', '-result-xml', $Report)
}

function Wait-EngineTests {
    param([psobject] $Started, [string] $Report)

    $crashed = (Wait-Native $Started) -ne 0
    $run = ([xml] (Get-Content -LiteralPath $Report -Raw)).assemblies.assembly
    [pscustomobject]@{
        Passed = [int] $run.passed
        Failed = [math]::Max([int] $run.failed, [int] $crashed)
        Skipped = [int] $run.skipped
    }
}

# Returns the command that starts PowerShell 7.4 on .NET 8, whatever is installed.
function Build-Host74 {
    $folder = Join-Path $PWD.ProviderPath 'artifacts/host74'
    Invoke-QuietBuild ('publish', 'tests/Host74', '--use-current-runtime', '--output', $folder, '-p:Lint=true') |
        Out-Host

    # The built-in modules are looked for beside the executable.
    $platform = if ($IsWindows) { 'win' } else { 'unix' }
    $modules = Join-Path $folder "runtimes/$platform/lib/net8.0/Modules"
    Copy-Item -LiteralPath $modules -Destination $folder -Recurse -Force
    (Join-Path $folder 'Host74'), '-NoProfile'
}

function Invoke-ModuleTests {
    param([string[]] $PowerShell)

    Invoke-Native dotnet ('restore', 'build/Tools.proj', '--verbosity', 'quiet') | Out-Host
    $json = Invoke-Native dotnet ('msbuild', 'build/Tools.proj', '-getProperty:PesterFolder,OtherCsvHelper')
    $tools = ($json | ConvertFrom-Json).Properties
    $pester = Get-ChildItem -LiteralPath $tools.PesterFolder -Recurse -Filter 'Pester.psd1' |
        Select-Object -First 1 -ExpandProperty FullName
    $env:RUMTEST_OTHER_CSVHELPER = $tools.OtherCsvHelper
    $report = 'artifacts/module-tests.json'
    Remove-Item -LiteralPath $report -ErrorAction Ignore
    $program, $start = $PowerShell
    Invoke-Native $program (@($start) + ('-File', 'tests/Module/Invoke-Pester.ps1', $pester, $report)) | Out-Host
    Get-Content -LiteralPath $report -Raw | ConvertFrom-Json
}

function Write-Totals {
    param([object[]] $Run)

    $passed, $failed, $skipped = ($Run | Measure-Object -Property Passed, Failed, Skipped -Sum).Sum
    Write-Host "$passed passed, $failed failed, $skipped skipped"
    if ($failed -gt 0 -or $Run.Passed -contains 0) {
        exit 1
    }
}
