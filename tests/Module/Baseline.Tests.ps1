BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')
    . (Join-Path $Root 'build/Baseline.ps1')
    . (Join-Path $Root 'build/Commands.ps1')
    . (Join-Path $Root 'build/Folders.ps1')
    . (Join-Path $Root 'tests/Benchmarks/SideBySide.ps1')
}

Describe 'Building a baseline' -Skip:(-not (Get-Command git -ErrorAction Ignore)) {
    BeforeAll {
        function Add-Commit([string] $BuildScript) {
            Set-Content 'build.ps1' $BuildScript
            git add build.ps1
            git -c user.name=test -c user.email=test@example.org -c commit.gpgsign=false commit --quiet --message test
        }
    }

    BeforeEach {
        Push-Location (New-Item (Join-Path $TestDrive (New-Guid)) -ItemType Directory)
        git init --quiet
        Mock Write-Host {}
    }

    AfterEach { Pop-Location }

    It 'runs the script of that commit, once' {
        Add-Commit 'Add-Content "$PSScriptRoot/built.txt" old'
        Add-Commit 'Add-Content "$PSScriptRoot/built.txt" new'
        $folder = Build-Baseline 'HEAD~1'
        Build-Baseline 'HEAD~1' | Should -Be $folder
        Get-Content "$folder/built.txt" | Should -Be 'old'
    }

    It 'keeps nothing of a build that fails' {
        Add-Commit 'exit 3'
        { Build-Baseline 'HEAD' } | Should -Throw '*exit code 3*'
        Get-ChildItem 'artifacts/baselines' | Should -BeNullOrEmpty
    }

    It 'names an unknown commit, and a missing git' {
        { Build-Baseline 'nowhere' } | Should -Throw "*no commit 'nowhere'*"
        Mock Get-Command {}
        { Build-Baseline 'HEAD' } | Should -Throw '*needs git*'
    }
}

Describe 'A row beside its baseline' {
    It 'shows <Ratio> and <Equal>' -ForEach @(
        @{ Other = @{ Seconds = 4; Values = 2.0; PValues = 0.5 }; Ratio = '0?250'; Equal = 'yes' }
        @{ Other = @{ Seconds = 4; Values = 2.001; PValues = 0.5 }; Ratio = '0?250'; Equal = 'NO*' }
        @{ Other = @{ Seconds = 4; Values = 2.0; PValues = 0.501 }; Ratio = '0?250'; Equal = 'NO: p*' }
        @{ Other = @{ Seconds = 4; Values = 2.0; PValues = 0.4; Scaled = $true }; Ratio = '~0?250'; Equal = 'yes' }
        @{ Other = @{ Seconds = 4; Stopped = $true }; Ratio = '<0?250'; Equal = 'unknown' }
        @{ Other = @{ Failed = $true }; Ratio = 'unknown'; Equal = 'unknown' }
    ) {
        $own = [pscustomobject]@{ Seconds = 1; Values = @(2.0); PValues = @(0.5); FewerPValues = @(0.4) }
        $shown = Format-Row 'row' $own ([pscustomobject] $Other)
        $shown.Ratio | Should -BeLike $Ratio
        $shown.Equal | Should -BeLike $Equal
    }
}
