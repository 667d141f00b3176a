function Resolve-Commit {
    param([string] $Name)

    if (-not (Get-Command git -CommandType Application -ErrorAction Ignore)) {
        throw '-Baseline needs git, which is not on the PATH. Install it, or leave -Baseline out.'
    }

    $commit = git rev-parse --verify --quiet --end-of-options "$Name^{commit}" 2> $null
    if ($LASTEXITCODE -ne 0) {
        throw "-Baseline: git finds no commit '$Name' here. Choose one from 'git log', in a clone with its full history."
    }

    $commit
}

# Returns a folder with the module of a commit, built by that commit's own script. Only a whole build is kept.
function Build-Baseline {
    param([string] $Name)

    $commit = Resolve-Commit $Name
    $parent = Join-Path $PWD.ProviderPath 'artifacts/baselines'
    $folder = Join-Path $parent $commit.Substring(0, 12)
    if (Test-Path -LiteralPath $folder) {
        return $folder
    }

    Write-Host "Building the baseline $Name"
    $null = [System.IO.Directory]::CreateDirectory($parent)
    $draft = Join-Path $parent "draft-$(New-Guid)"
    $archive = "$draft.zip"
    try {
        Invoke-Native git ('archive', '--output', $archive, $commit)
        [System.IO.Compression.ZipFile]::ExtractToDirectory($archive, $draft)
        $script = Join-Path $draft 'build.ps1'
        if (-not (Test-Path -LiteralPath $script)) {
            throw "-Baseline: commit '$Name' has no build.ps1. Choose a later one."
        }

        Invoke-Script $script 'Build' | Out-Host
        Rename-Folder $draft $folder
    }
    finally {
        Remove-Item -LiteralPath $draft, $archive -Recurse -Force -ErrorAction Ignore
    }

    $folder
}
