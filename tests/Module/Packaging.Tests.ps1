BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')
    . (Join-Path $Root 'build/Folders.ps1')
    . (Join-Path $Root 'build/Module.ps1')
}

Describe 'Installing over an installed version' {
    BeforeEach {
        $modules = Join-Path $TestDrive (New-Guid)
        $installed = Join-Path $modules 'RumTest/1.0.0'
        $built = Join-Path $TestDrive (New-Guid)
        $null = New-Item "$installed/a.txt", "$installed/bin/b.txt" -Value 'old' -Force
        $null = New-Item "$built/a.txt" -Value 'new' -Force
        Mock New-ModuleFolder { $built }
        Mock Get-ModuleVersion { '1.0.0' }
        Mock Write-Host {}

        function Get-Installed([string] $Path = $modules) {
            Get-ChildItem -LiteralPath $Path -Recurse -File | Get-Content
        }
    }

    It 'leaves only the new one' {
        Install-ForUser $modules
        Get-Installed | Should -Be 'new'
    }

    It 'leaves the old one whole when <Step> fails' -ForEach @(
        @{ Step = 'putting it aside'; Failing = '1.0.0' }
        @{ Step = 'moving the new one in'; Failing = 'draft-*' }
    ) {
        Mock Rename-Folder {
            if ((Split-Path $Path -Leaf) -like $Failing) { throw 'Locked' }
            [System.IO.Directory]::Move($Path, $Destination)
        }
        { Install-ForUser $modules } | Should -Throw '*Locked*'
        Get-Installed $installed | Should -Be 'old', 'old'
        (Get-ChildItem -LiteralPath (Split-Path $installed)).Name | Should -Be '1.0.0'
    }

    It 'leaves the old one whole when the new one is gone' {
        Remove-Item -LiteralPath $built -Recurse
        { Install-ForUser $modules } | Should -Throw
        { Move-IntoPlace $built $installed } | Should -Throw
        Get-Installed $installed | Should -Be 'old', 'old'
    }

    It 'succeeds, and says so, when the old one cannot be deleted' {
        Mock Remove-Item {}
        (Get-Streams { Install-ForUser $modules }).Warnings | Should -BeLike '*replaced-*could not be removed*'
        Get-Installed $installed | Should -Be 'new'
    }
}

Describe 'The notices' {
    BeforeAll {
        $rows = (Get-Content -LiteralPath (Join-Path $Root 'THIRD-PARTY-NOTICES.md')) -match '^\| \['

        function Get-Texts([string[]] $Row) {
            [regex]::Matches("$Row", '\((licenses/[^)]+)\)') | ForEach-Object { $_.Groups[1].Value }
        }
    }

    It 'cover every library, of every platform' {
        $patterns = [regex]::Matches("$rows", '`([^`]+)`') | ForEach-Object { $_.Groups[1].Value }
        $assets = Get-Content -LiteralPath (Join-Path $Root 'src/RumTest.Engine/obj/project.assets.json') -Raw | ConvertFrom-Json
        $native = $assets.libraries.PSObject.Properties.Value.files -like 'runtimes/*/native/*' | Split-Path -Leaf
        $native | Should -Contain 'ortools.dll'
        $built = (Get-ChildItem -LiteralPath (Join-Path $Root 'module/bin') -Recurse -File).Name -notlike 'RumTest.*'
        $names = $native + $built -replace '^lib' -replace '(\.(\d+|dll|so|dylib))+$' | Sort-Object -Unique
        $names | Where-Object { $name = $_; -not ($patterns | Where-Object { $name -like $_ }) } | Should -BeNullOrEmpty
    }

    It 'give each library a whole licence text, which the package holds' {
        $rows | Where-Object { -not (Get-Texts $_) } | Should -BeNullOrEmpty
        Mock Build-Binaries {}
        Mock Invoke-Script {}
        $clone = Split-Path (Copy-Module 'clone' -Exclude '^module.bin')
        Get-ChildItem -LiteralPath $Root | Where-Object Name -NotIn 'artifacts', 'examples', 'module', 'src', 'tests' |
            Copy-Item -Destination $clone -Recurse -Force
        Push-Location -LiteralPath $clone
        try { $package = New-ModuleFolder }
        finally { Pop-Location }
        foreach ($text in Get-Texts $rows) {
            Get-Content -LiteralPath (Join-Path $package $text) -Raw | Should -Match '(?s)copyright.*warrant' -Because $text
        }
    }
}

Describe 'A solver that does not load' {
    It 'is blamed on the package only when that is for another platform' {
        $copy = Copy-Module 'other-platform' -Exclude 'ortools.*native'
        $failure = "Import-Module '$copy'; (Import-BudgetData '$Irrational' | Invoke-KsTest -Pricing Mip 2>&1).Exception.Message"
        "$(Invoke-Fresh $failure)" | Should -Match 'Install RumTest again|Visual C\+\+'

        $list = Join-Path (Split-Path $copy) 'module/bin/engine/RumTest.Engine.deps.json'
        (Get-Content -LiteralPath $list -Raw) -replace 'runtimes/[^/]+/native', 'runtimes/other/native' | Set-Content -LiteralPath $list
        "$(Invoke-Fresh $failure)" | Should -BeLike '*another platform*build.ps1 Package -Runtime *'
    }
}

Describe 'Code that was compiled ahead of time' {
    BeforeAll {
        $Ahead = "RumTest.Engine.$([System.Runtime.InteropServices.RuntimeInformation]::RuntimeIdentifier).dll"
    }

    It 'is used on its own platform' {
        Split-Path -Leaf ([RumTest.Data.BudgetData].Assembly.Location) | Should -Be $Ahead
    }

    It 'is not needed on another' {
        $copy = Copy-Module 'portable' -Exclude ([regex]::Escape($Ahead))
        "$(Invoke-Fresh "Import-Module '$copy'; [RumTest.Data.BudgetData].Assembly.Location")" | Should -BeLike '*RumTest.Engine.dll'
    }
}
