import { version } from "../../../package.json";
import { hasUpdate, isKeeping, keepEverything, keepingProblem, missingParts } from "../state/offline";

function OfflineStatus() {
  const missing = missingParts.value;
  if (!missing) return null;
  if (missing.length === 0) return <span>Everything works offline</span>;
  return (
    <span>
      Works offline, except for {new Intl.ListFormat("en-GB").format(missing)}.{" "}
      <button type="button" class="link" disabled={isKeeping.value} title="Up to 12 MB" onClick={keepEverything}>
        {isKeeping.value ? "Fetching…" : "Keep everything offline"}
      </button>
    </span>
  );
}

export function Footer() {
  return (
    <footer>
      <span>Logsluice {version}</span>
      <a href="./third-party-licences.txt" target="_blank" rel="noopener">
        Third-party licences
      </a>
      <a href="https://db-ip.com" target="_blank" rel="noopener noreferrer">
        IP Geolocation by DB-IP
      </a>
      <OfflineStatus />
      {hasUpdate.value && <span role="status">A new version is ready for the next time that you load the page.</span>}
      {keepingProblem.value && (
        <span role="alert" class="bad-text">
          {keepingProblem.value}
        </span>
      )}
    </footer>
  );
}
