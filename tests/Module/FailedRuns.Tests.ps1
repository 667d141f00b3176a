BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')
    $Copy = Split-Path (Copy-Module 'failed-runs')
    $Bare = Split-Path (Copy-Module 'no-module' -Exclude '^(module|RumTest)')
    $Bad = (New-Item (Join-Path $TestDrive 'bad.csv') -Value "a,b`n1,2").FullName

    # Stand-ins for pwsh on the path: this PowerShell, which also notes its cache folder, and one that does not start.
    $Caches = Join-Path $TestDrive 'caches.txt'
    $thisPowerShell = (Get-PowerShellCommand | Select-Object -SkipLast 1 | ForEach-Object { "'$_'" }) -join ' '
    $null = New-Item "$TestDrive/working/pwsh" -Force -Value "#!/bin/sh`necho `"`$XDG_CACHE_HOME`" >>'$Caches'`nexec $thisPowerShell `"`$@`"`n"
    $null = New-Item "$TestDrive/broken/pwsh" -Force -Value "#!/bin/sh`nexit 127`n"
    if (-not $IsWindows) { chmod +x "$TestDrive/working/pwsh" "$TestDrive/broken/pwsh" }

    # The exit code and all that was printed.
    function Invoke-Program([string] $Folder, [string[]] $Command) {
        $ErrorActionPreference = 'Continue'
        $program, [string[]] $arguments = $Command
        Push-Location -LiteralPath $Folder
        try { $text = & $program @arguments 2>&1 | Out-String }
        finally { Pop-Location }
        [pscustomobject]@{ Code = $LASTEXITCODE; Text = $text }
    }

    function Invoke-TestFile([string] $Folder, [string[]] $Argument) {
        Invoke-Program $Folder ((Get-PowerShellCommand) + ('-File', 'examples/Test-File.ps1') + $Argument)
    }

    function Invoke-Job([string] $Script, [string[]] $Argument = @(), [int] $Task, [string] $PowerShell = 'working') {
        $command = 'env', "PATH=$TestDrive/${PowerShell}:$env:PATH", "SLURM_ARRAY_TASK_ID=$Task", 'bash', $Script, '-Path', $results
        Invoke-Program "$Copy/examples/slurm" ($command + $Argument)
    }
}

Describe 'Test-File.ps1' {
    It 'fails and leaves no result with <_>' -ForEach 'bad data', 'no data', 'no module' {
        $folder, $data = @{ 'bad data' = $Copy, $Bad; 'no data' = $Copy, 'absent.csv'; 'no module' = $Bare, $Rational }[$_]
        Set-Content "$folder/result.csv" 'PValue', '1'
        (Invoke-TestFile $folder $data, 'result.csv', '-ModulePath', $folder).Code | Should -Be 1
        "$folder/result.csv" | Should -Not -Exist
    }

    It 'does not lose data that are given as the destination' {
        Copy-Item -LiteralPath $Rational "$Copy/mine.csv"
        (Invoke-TestFile $Copy 'mine.csv', './mine.csv').Code | Should -Be 1
        (Invoke-TestFile $Copy 'absent.csv', 'mine.csv').Code | Should -Be 1
        (Get-FileHash "$Copy/mine.csv.old").Hash | Should -Be (Get-FileHash -LiteralPath $Rational).Hash
    }
}

Describe 'The Slurm jobs' -Skip:$IsWindows {
    BeforeAll {
        $data = Join-Path $TestDrive 'survey.csv'
        $sweep = '-DataPath', $data, '-Replications', '20'
        $results = Join-Path $TestDrive 'first'
        Copy-Item -LiteralPath $Rational $data
        Remove-Item -LiteralPath $Caches -ErrorAction Ignore
        0..2 | ForEach-Object { $null = Invoke-Job sweep.sbatch $sweep -Task $_ }
        $unfinished = Invoke-Job gather.sbatch
        $null = Invoke-Job sweep.sbatch $sweep -Task 3
        $finished = Invoke-Job gather.sbatch
        $first = $results

        function Assert-NothingGathered([psobject] $Run) {
            $Run.Code | Should -Not -Be 0
            "$results.json", "$results.html" | Should -Not -Exist
        }
    }

    # Each test starts from a finished and gathered submission.
    BeforeEach {
        $results = Join-Path $TestDrive (New-Guid)
        '', '.json', '.html', '.arguments.xml' | ForEach-Object { Copy-Item -LiteralPath "$first$_" "$results$_" -Recurse }
        Copy-Item -LiteralPath $Rational $data
    }

    It 'gather once the last task has been submitted' {
        $unfinished.Code | Should -Be 1
        $unfinished.Text | Should -Match 'not finished'
        $finished.Code | Should -Be 0
        (Import-KsResult "$results.json").Count | Should -Be 12
    }

    It 'each have a start-up cache of their own, and remove it' {
        $folders = Get-Content -LiteralPath $Caches -TotalCount 6 | Sort-Object -Unique
        $folders.Count | Should -Be 6
        $folders | Should -Not -Exist
    }

    It 'gather nothing after the data have changed' {
        Copy-Item -LiteralPath $Irrational $data
        Assert-NothingGathered (Invoke-Job gather.sbatch)
    }

    It 'gather nothing for options that no task has run' {
        Assert-NothingGathered (Invoke-Job gather.sbatch '-DataPath', $data, '-Replications', '30')
    }

    It 'gather nothing after an array that could not read its data' {
        (Invoke-Job sweep.sbatch '-DataPath', $Bad).Code | Should -Be 1
        Assert-NothingGathered (Invoke-Job gather.sbatch)
    }

    It 'gather nothing after an array whose PowerShell did not start' {
        (Invoke-Job sweep.sbatch '-Replications', '30' -PowerShell broken).Code | Should -Be 127
        Assert-NothingGathered (Invoke-Job gather.sbatch)
    }

    It 'leave no result when the PowerShell that gathers does not start' {
        Assert-NothingGathered (Invoke-Job gather.sbatch -PowerShell broken)
    }

    It 'remove the earlier result of <Words>, and of no other sweep' -ForEach @(
        '-Path:other', '-PATH other/', '-Pa other', '--path other', '-Path: other', 'other', '-Replications 30 other', '-DataPath x -Path:other' |
            ForEach-Object { @{ Words = $_ } }
    ) {
        $folder = "$Copy/examples/slurm"
        'results.json', 'other.json', 'x.json' | ForEach-Object { Set-Content "$folder/$_" earlier }
        $null = Invoke-Program $folder (('env', "PATH=$TestDrive/broken:$env:PATH", 'bash', 'gather.sbatch') + -split $Words)
        (Get-ChildItem $folder -Filter *.json).Name | Should -Be 'results.json', 'x.json'
    }

    It 'gather only the present windows from a folder that holds others' {
        $null = Import-BudgetData $data | Invoke-KsSweep -Length 4, 5, 6 -Replications 30 -Path $results
        (Invoke-Job gather.sbatch '-DataPath', $data, '-Replications', '30').Code | Should -Be 0
        (Import-KsResult "$results.json").Replications | Should -Be (@(30) * 12)
    }
}
