export function Unsupported() {
  return (
    <main>
      <section class="welcome">
        <h1>This browser can't run Logsluice</h1>
        <p role="alert">
          Logsluice needs WebAssembly with SIMD, which this browser lacks or has switched off. Use a current Chrome,
          Edge or Firefox. Strict security modes may need an exception for this site.
        </p>
      </section>
    </main>
  );
}
