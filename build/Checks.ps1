$EngineReport = 'artifacts/engine-tests.xml'

# Runs the engine's tests beside the module's. Without lists, it runs them all.
function Invoke-AllTests {
    param([string[]] $EngineMethod, [string[]] $ModuleTest)

    # Most of these processes end before the JIT compiler's profiling could pay.
    $env:DOTNET_TieredPGO = '0'
    $engine = Start-EngineTests $EngineMethod
    try {
        Invoke-ModuleTests (Get-PowerShellCommand) $ModuleTest
        Wait-EngineTests $engine
    }
    finally {
        $engine.Process.Kill($true)
    }
}

# Runs the tests that the last run skipped, for when the outside data have come since.
function Invoke-SkippedTests {
    if (-not $env:RUMTEST_DATA -or -not (Test-Path -LiteralPath $EngineReport)) {
        throw 'Run the Test task first, and then set RUMTEST_DATA to the folder of outside data.'
    }

    $skipped = ([xml] (Get-Content -LiteralPath $EngineReport -Raw)).SelectNodes('//test[@result="Skip"]')
    $methods = $skipped | ForEach-Object { "$($_.type).$($_.method)" } | Select-Object -Unique
    $places = (Get-Content 'artifacts/module-tests-*.json' | ConvertFrom-Json).SkippedAt
    Invoke-AllTests $methods $places
}

function Start-EngineTests {
    param([string[]] $Method)

    Remove-Item -LiteralPath $EngineReport -ErrorAction Ignore
    $tests = 'tests/RumTest.Engine.Tests/bin/Release/net10.0/RumTest.Engine.Tests.dll'
    $filter = @(foreach ($name in $Method) { '-method', $name })
    Start-Native dotnet (($tests, '-noLogo', '-result-xml', $EngineReport) + $filter)
}

function Wait-EngineTests {
    param([psobject] $Started)

    $crashed = (Wait-Native $Started) -ne 0
    $run = ([xml] (Get-Content -LiteralPath $EngineReport -Raw)).assemblies.assembly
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

# Returns the path of Pester's manifest.
function Restore-TestTools {
    Invoke-Native dotnet ('restore', 'build/Tools.proj', '--verbosity', 'quiet') | Out-Host
    $json = Invoke-Native dotnet ('msbuild', 'build/Tools.proj', '-getProperty:PesterFolder,OtherCsvHelper')
    $tools = ($json | ConvertFrom-Json).Properties
    $env:RUMTEST_OTHER_CSVHELPER = $tools.OtherCsvHelper
    Get-ChildItem -LiteralPath $tools.PesterFolder -Recurse -Filter 'Pester.psd1' | Select-Object -First 1 -ExpandProperty FullName
}

# Pester runs one test at a time, so two processes share the files. A test is given as 'file:line'.
function Invoke-ModuleTests {
    param([string[]] $PowerShell, [string[]] $Test)

    $pester = Restore-TestTools
    Remove-Item 'artifacts/module-tests-*.json'
    $files = (Get-ChildItem 'tests/Module/*.Tests.ps1').FullName
    $shares = $files.Where({ (Split-Path $_ -Leaf) -lt 'G' }, 'Split')
    if ($Test) {
        $shares = , $Test
    }

    $program, $start = $PowerShell
    $started = @(for ($share = 0; $share -lt $shares.Count; $share++) {
            $arguments = '-File', 'tests/Module/Invoke-Pester.ps1', $pester, "artifacts/module-tests-$share.json"
            Start-Native $program (@($start) + $arguments + $shares[$share])
        })
    try {
        for ($share = 0; $share -lt $started.Count; $share++) {
            $null = Wait-Native $started[$share]
            Get-Content -LiteralPath "artifacts/module-tests-$share.json" | ConvertFrom-Json
        }
    }
    finally {
        $started | ForEach-Object { $_.Process.Kill($true) }
    }
}

function Write-Totals {
    param([object[]] $Run)

    $passed, $failed, $skipped = ($Run | Measure-Object -Property Passed, Failed, Skipped -Sum).Sum
    Write-Host "$passed passed, $failed failed, $skipped skipped"
    if ($failed -gt 0 -or $Run.Passed -contains 0) {
        exit 1
    }
}
